package dev.recourse.engine.tree;

import java.util.List;

/** Integrality beyond that of single columns. Rules are asked before the tree's own branching. */
public non-sealed interface BranchingRule extends Plugin {
  /** Returns whether the point is integral as far as this rule can tell. */
  boolean accepts(LpPoint point, SearchContext search);

  /**
   * Returns one decision for each child. They exclude the point and keep every solution. With none,
   * the node is closed at the bound that it has.
   */
  List<BranchingDecision> branch(LpPoint point, SearchContext search);
}
