package dev.recourse.stochastic.model;

/** Whether the objective is minimised or maximised. */
public enum Sense {
  MIN,
  MAX;

  /** Converts an objective value to the equivalent minimisation's, or back. */
  public double orient(double value) {
    return this == MIN ? value : 0.0 - value;
  }
}
