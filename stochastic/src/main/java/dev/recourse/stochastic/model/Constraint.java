package dev.recourse.stochastic.model;

import dev.recourse.engine.lp.SparseVector;

/**
 * The row {@code rightSide − below ≤ terms·x ≤ rightSide + above}. A random right side moves both
 * ends.
 *
 * @param below zero, a range, or infinity; at least one of this and {@code above} is zero
 */
public record Constraint(
    String name, SparseVector terms, double rightSide, double below, double above) {
  public static Constraint atLeast(String name, SparseVector terms, double rightSide) {
    return new Constraint(name, terms, rightSide, 0, Double.POSITIVE_INFINITY);
  }

  public static Constraint atMost(String name, SparseVector terms, double rightSide) {
    return new Constraint(name, terms, rightSide, Double.POSITIVE_INFINITY, 0);
  }

  public static Constraint equalTo(String name, SparseVector terms, double rightSide) {
    return new Constraint(name, terms, rightSide, 0, 0);
  }

  /** Returns a renamed copy whose columns from {@code first} on are moved up by an offset. */
  public Constraint shifted(String newName, int first, int offset) {
    SparseVector.Builder shifted = new SparseVector.Builder();
    for (int entry = 0; entry < terms.size(); entry++) {
      int column = terms.index(entry);
      shifted.add(column < first ? column : column + offset, terms.value(entry));
    }
    return new Constraint(newName, shifted.build(), rightSide, below, above);
  }

  /** Returns the row's lower bound when its right side is {@code value}. */
  public double lowerAt(double value) {
    return below == Double.POSITIVE_INFINITY ? Double.NEGATIVE_INFINITY : value - below;
  }

  /** Returns the row's upper bound when its right side is {@code value}. */
  public double upperAt(double value) {
    return above == Double.POSITIVE_INFINITY ? above : value + above;
  }
}
