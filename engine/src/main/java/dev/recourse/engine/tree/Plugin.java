package dev.recourse.engine.tree;

/** Something that extends the tree. One object may implement several of the kinds. */
public sealed interface Plugin
    permits Separator,
        LazyConstraint,
        Pricer,
        Heuristic,
        StartHeuristic,
        BranchingRule,
        NodeThrottle,
        Symmetry {
  /** Returns the name under which its time is reported. */
  String name();

  /** Returns a step of which every solution's cost is a whole multiple, or zero if unknown. */
  default double objectiveStep() {
    return 0;
  }

  /** Returns the effort that it has spent or waited for, as an LP solver counts it. */
  default long work() {
    return 0;
  }

  /** Ends its work on other threads. The tree calls it when the search is over. */
  default void finish() {}
}
