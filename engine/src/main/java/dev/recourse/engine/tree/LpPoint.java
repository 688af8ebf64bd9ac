package dev.recourse.engine.tree;

import java.util.List;

/** The LP optimum of a node, as plugins see it. */
public final class LpPoint {
  private final double[] values;
  private final double objective;
  private final List<BranchingDecision> decisions;
  private final int round;
  private final boolean trial;
  private final boolean afterHeuristics;

  LpPoint(double[] values, double objective, Node node) {
    this.values = values;
    this.objective = objective;
    decisions = node.decisions;
    round = node.round;
    trial = node.isTrial;
    afterHeuristics = node.heuristicsRan;
  }

  public double value(int column) {
    return values[column];
  }

  /** Returns a copy of all values: the model's columns, then the priced ones. */
  public double[] values() {
    return values.clone();
  }

  public double objective() {
    return objective;
  }

  /** Returns the decisions that lead to the node. The root has none. */
  public List<BranchingDecision> decisions() {
    return decisions;
  }

  public boolean isRoot() {
    return decisions.isEmpty() && !trial;
  }

  /** Returns whether the node comes from {@link SearchContext#propose}. */
  public boolean isTrial() {
    return trial;
  }

  /** Returns whether the heuristics have had their turn. The root is separated again after that. */
  public boolean isAfterHeuristics() {
    return afterHeuristics;
  }

  /** Returns how often separators have already cut this node or made it wait. */
  public int round() {
    return round;
  }
}
