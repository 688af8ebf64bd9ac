package dev.recourse.engine.tree;

import dev.recourse.engine.lp.SparseVector;

/** A feasible point and its true cost. */
public record Solution(SparseVector values, double objective) {}
