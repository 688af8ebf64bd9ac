/**
 * Benders decomposition and D², as plugins on the engine's tree.
 *
 * <p>The master has one variable θ for each group of scenarios. A binary candidate first gets the
 * LP cuts of its recourse, and its integer programs are solved only if it survives them. Other
 * first stages, whose recourse must be continuous, go by the stabilised L-shaped method. Rounds at
 * fractional points ask the workers for cuts that use first-stage integrality.
 */
@NullMarked
package dev.recourse.stochastic.benders;

import org.jspecify.annotations.NullMarked;
