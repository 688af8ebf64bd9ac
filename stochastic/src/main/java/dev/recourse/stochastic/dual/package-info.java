/**
 * Dual decomposition (Carøe and Schultz, 1999), as plugins on the engine's tree.
 *
 * <p>Each scenario gets a first stage of its own, and pays multipliers λ for it in place of its
 * costs c. Whenever the multipliers average to c, the scenarios' optima average to a lower bound. A
 * bundle method raises that bound at each node, and branching makes the scenarios agree.
 */
@NullMarked
package dev.recourse.stochastic.dual;

import org.jspecify.annotations.NullMarked;
