package dev.recourse.engine.tree;

import java.util.ArrayList;
import java.util.List;

/** A part of the search space. Its bound only rises, and only while it is in no queue. */
final class Node {
  final List<Decision> decisions;
  double bound;
  boolean visited;
  int round;

  /** The column that the parent branched on and how far it moved, until that is recorded. */
  int branchedColumn = -1;

  double branchedDistance;

  Node(List<Decision> decisions, double bound) {
    this.decisions = decisions;
    this.bound = bound;
  }

  Node child(Decision decision) {
    List<Decision> path = new ArrayList<>(decisions);
    path.add(decision);
    return new Node(List.copyOf(path), bound);
  }
}
