package dev.recourse.engine.tree;

import java.util.List;

/** A restriction that holds in a node and all below it. */
public sealed interface BranchingDecision {
  /** Narrows the bounds of a column. */
  record Bounds(int column, double lower, double upper) implements BranchingDecision {}

  /** Adds a row. */
  record Row(Cut row) implements BranchingDecision {}

  /** Forbids the priced columns that the {@link Pricer} does not allow under it. */
  record Rule(String name, List<Integer> tag) implements BranchingDecision {
    public Rule {
      tag = List.copyOf(tag);
    }
  }
}
