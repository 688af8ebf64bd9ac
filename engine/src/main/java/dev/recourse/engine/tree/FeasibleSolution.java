package dev.recourse.engine.tree;

import dev.recourse.engine.lp.SparseVector;

/** A feasible point and its true cost. */
public record FeasibleSolution(SparseVector values, double objective) {}
