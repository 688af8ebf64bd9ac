package dev.recourse.engine.tree;

/** Limits how far the tree runs ahead of the nodes that are waiting for an answer. */
public non-sealed interface NodeThrottle extends Plugin {
  /** Returns whether to take up another node. It is asked only while some node waits. */
  boolean hasRoom();
}
