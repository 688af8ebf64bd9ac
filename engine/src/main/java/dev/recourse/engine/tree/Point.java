package dev.recourse.engine.tree;

import java.util.List;

/** The LP optimum of a node, as plugins see it. */
public final class Point {
  private final double[] values;
  private final double objective;
  private final List<Decision> decisions;
  private final int round;

  Point(double[] values, double objective, List<Decision> decisions, int round) {
    this.values = values;
    this.objective = objective;
    this.decisions = decisions;
    this.round = round;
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
  public List<Decision> decisions() {
    return decisions;
  }

  /** Returns how often separators have already cut this node or made it wait. */
  public int round() {
    return round;
  }
}
