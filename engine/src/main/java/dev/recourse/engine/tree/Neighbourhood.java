package dev.recourse.engine.tree;

import java.util.List;

/**
 * A part of the whole problem that a heuristic has searched, depth first, for a better solution.
 */
public interface Neighbourhood {

  /** Returns the restrictions that define it. */
  List<BranchingDecision> decisions();

  /** Is asked before each of its nodes. Once it says no, the rest of them are dropped. */
  boolean mayGoOn();

  /** Is told that its search is over, and whether all of it was searched. */
  void ended(boolean exhausted);
}
