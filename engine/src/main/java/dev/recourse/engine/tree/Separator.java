package dev.recourse.engine.tree;

/** Strengthens the LP at fractional points. It decides for itself when more rounds do not pay. */
public non-sealed interface Separator extends Plugin {
  int USUAL_POOL = 10_000;

  SeparationResult separate(LpPoint point, SearchContext search);

  /** Is told that the tree starts again from its root, with more columns fixed. */
  default void restart() {}

  /**
   * Returns how many cuts the pool should keep. A small pool is best where separating a cut again
   * is quicker than searching the pool for it.
   */
  default int poolCapacity() {
    return USUAL_POOL;
  }
}
