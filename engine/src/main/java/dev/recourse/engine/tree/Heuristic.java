package dev.recourse.engine.tree;

/**
 * Builds solutions from fractional points and offers them, or proposes trials that may hold one.
 */
public non-sealed interface Heuristic extends Plugin {
  void improve(LpPoint point, SearchContext search);
}
