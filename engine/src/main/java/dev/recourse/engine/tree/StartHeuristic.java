package dev.recourse.engine.tree;

/** Looks for a solution without the LP, and may offer it at any time through the executor. */
public non-sealed interface StartHeuristic extends Plugin {

  /** Is called once, before the first node. */
  void begin(SearchContext search);
}
