/**
 * Branch-and-Benders-cut for binary linking variables, as plugins on the engine's tree.
 *
 * <p>The master has one variable θ for each group of scenarios. A candidate first gets the LP cuts
 * of its recourse. Its integer programs are solved only if it survives them.
 */
@NullMarked
package dev.recourse.stochastic.benders;

import org.jspecify.annotations.NullMarked;
