package dev.recourse.stochastic.model;

import dev.recourse.engine.Tolerances;

/** A decision variable. A missing bound is an infinity. */
public record Variable(String name, double cost, double lower, double upper, boolean integer) {
  public static Variable binary(String name, double cost) {
    return new Variable(name, cost, 0, 1, true);
  }

  public static Variable nonNegative(String name, double cost) {
    return new Variable(name, cost, 0, Double.POSITIVE_INFINITY, false);
  }

  /** Returns the least value that it can take, which is rounded up for an integer variable. */
  public double least() {
    return integer ? Tolerances.roundUp(lower) : lower;
  }

  /** Returns the greatest value that it can take. */
  public double most() {
    return integer ? Tolerances.roundDown(upper) : upper;
  }

  /** Returns whether it can take no value but 0 and 1. */
  public boolean isBinary() {
    return integer && lower > -1 && upper < 2;
  }
}
