package dev.recourse.engine.tree;

import java.util.List;

/**
 * Knows which columns are interchangeable. Where the tree branches on one of them, it goes by the
 * largest: either this column is above the value, or none of them is (orbital branching; Ostrowski,
 * Linderoth, Rossi and Smriglio, 2011).
 */
public non-sealed interface Symmetry extends Plugin {

  /**
   * Returns the other columns that can change places with this one, by a permutation that keeps
   * every solution's cost and leaves the decisions as they are. They and this column can be put in
   * any order by such permutations.
   */
  int[] alike(int column, List<BranchingDecision> decisions);
}
