package dev.recourse.engine.tree;

/** Which open node is taken next. */
public enum NodeOrder {
  /**
   * Always the one of least bound, and a node whose bound has risen past another's goes back before
   * its lazy constraints are checked. This suits checks that cost far more than an LP.
   */
  BEST_BOUND,
  /** A child of the last node if it has any, and otherwise the one of least bound. */
  PLUNGE,

  /**
   * A child of the last node while its bound is in the lower part of the gap, and otherwise the one
   * of least bound, which starts from its parent's basis and cuts. This suits an LP of dense cuts,
   * in which a jump costs as much as many nodes.
   */
  SHORT_PLUNGES
}
