/**
 * What rows, bounds and integrality imply without an LP. Nothing here reads the costs or loses a
 * feasible point, so it all stays valid for a model that has further constraints elsewhere.
 */
@NullMarked
package dev.recourse.engine.propagation;

import org.jspecify.annotations.NullMarked;
