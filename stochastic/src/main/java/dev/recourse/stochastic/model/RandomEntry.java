package dev.recourse.stochastic.model;

import org.jspecify.annotations.Nullable;

/** A number of the model that differs between scenarios. An index that does not apply is −1. */
public record RandomEntry(Kind kind, int row, int column) {
  /** What sort of number it is. */
  public enum Kind {
    RIGHT_SIDE,
    COEFFICIENT,
    COST,
    LOWER_BOUND,
    UPPER_BOUND,
    /** The constant term of the objective. */
    CONSTANT
  }

  public static RandomEntry rightSide(int row) {
    return new RandomEntry(Kind.RIGHT_SIDE, row, -1);
  }

  public static RandomEntry coefficient(int row, int column) {
    return new RandomEntry(Kind.COEFFICIENT, row, column);
  }

  /** Returns the entry for a column's cost or one of its bounds. */
  public static RandomEntry ofColumn(Kind kind, int column) {
    return new RandomEntry(kind, -1, column);
  }

  public static RandomEntry constant() {
    return new RandomEntry(Kind.CONSTANT, -1, -1);
  }

  /** Written out, since a record's own method is slow until it is compiled. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RandomEntry that
        && kind == that.kind
        && row == that.row
        && column == that.column;
  }

  /** The large odd factor keeps the entries of a dense matrix apart, which 31 would not. */
  @Override
  @SuppressWarnings("EnumOrdinal") // Unlike the enum's own hash, it is the same in every run.
  public int hashCode() {
    return (row * 0x9E3779B1 + column) * 31 + kind.ordinal();
  }
}
