package dev.recourse.engine.tree;

/** Builds solutions from fractional points, and offers them to the search. */
public non-sealed interface Heuristic extends Plugin {
  void improve(Point point, Search search);
}
