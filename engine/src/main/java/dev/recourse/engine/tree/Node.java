package dev.recourse.engine.tree;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A node of the search tree. Its bound only rises, and only while it is in no queue.
 *
 * <p>A <em>trial</em> is a node that a heuristic proposes. It repeats a part of another node in the
 * hope of an early solution, so it does not count in the search's bound. It is split only within a
 * {@link Neighbourhood}.
 */
final class Node {
  final List<BranchingDecision> decisions;
  final boolean isTrial;
  double bound;
  boolean visited;
  int round;
  ReducedCostFixings fixings = ReducedCostFixings.NONE;

  /** Where its LP starts, unless it is solved right after the node that left that basis. */
  @Nullable NodeStart start;

  /** The search that it is a part of, if it is a trial that may be split. */
  @Nullable Neighbourhood neighbourhood;

  /** The trial to make if this one is infeasible. */
  @Nullable Node fallback;

  /** Whether the heuristics have had their turn. */
  boolean heuristicsRan;

  /** Whether its LP has already had a numerical failure. */
  boolean failed;

  /** The column that the parent branched on and how far it moved, until that is recorded. */
  int branchedColumn = -1;

  double branchedDistance;

  Node(List<BranchingDecision> decisions, double bound) {
    this(decisions, bound, false);
  }

  private Node(List<BranchingDecision> decisions, double bound, boolean isTrial) {
    this.decisions = decisions;
    this.bound = bound;
    this.isTrial = isTrial;
    visited = isTrial;
  }

  boolean isRoot() {
    return decisions.isEmpty() && !isTrial;
  }

  Node child(List<BranchingDecision> further) {
    Node child = below(further, isTrial);
    child.neighbourhood = neighbourhood;
    child.heuristicsRan = isTrial;
    return child;
  }

  /** Returns whether it is to be dropped where another node would be split. */
  boolean staysWhole() {
    return isTrial && neighbourhood == null;
  }

  Node trial(List<BranchingDecision> further) {
    return below(further, true);
  }

  private Node below(List<BranchingDecision> further, boolean trial) {
    List<BranchingDecision> path = new ArrayList<>(decisions);
    path.addAll(further);
    Node node = new Node(List.copyOf(path), bound, trial);
    node.fixings = fixings;
    return node;
  }
}
