package dev.recourse.engine.tree;

/** Builds solutions from fractional points, or proposes trial nodes that may contain one. */
public non-sealed interface Heuristic extends Plugin {
  void improve(LpPoint point, SearchContext search);
}
