package dev.recourse.engine.lp;

import java.util.BitSet;
import java.util.Random;
import java.util.SplittableRandom;

/** Seeded random LPs of the kinds that trouble a simplex. */
public enum RandomLps {
  BOXED,
  DEGENERATE,
  INFEASIBLE,
  UNBOUNDED,
  FREE_VARIABLES,
  BADLY_SCALED;

  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** Returns an LP whose rows are built around a point, which satisfies them unless INFEASIBLE. */
  public LpModel create(Random random) {
    int size = random.nextInt(10) == 0 ? 40 : 12;
    int columns = 1 + random.nextInt(size);
    LpModel model = new LpModel();
    double[] point = new double[columns];
    double[] scale = new double[columns];
    for (int column = 0; column < columns; column++) {
      scale[column] = this == BADLY_SCALED ? Math.pow(10, random.nextInt(7) - 3) : 1;
      point[column] = this == DEGENERATE ? random.nextInt(2) : random.nextInt(9) - 4;
      double lower = point[column] - room(random);
      double upper = point[column] + room(random);
      double open =
          this == UNBOUNDED ? 0.7 : this == FREE_VARIABLES ? 0.5 : this == BOXED ? 0 : 0.1;
      model.addColumn(
          number(random) / scale[column],
          random.nextDouble() < open ? -INFINITY : lower * scale[column],
          random.nextDouble() < open ? INFINITY : upper * scale[column]);
    }
    int rows = random.nextInt(this == FREE_VARIABLES ? 3 * columns : size);
    for (int row = 0; row < rows; row++) {
      double rowScale = this == BADLY_SCALED ? Math.pow(10, random.nextInt(9) - 4) : 1;
      double[] terms = new double[columns];
      double activity = this == INFEASIBLE ? random.nextInt(21) - 10 : 0;
      for (int column = 0; column < columns; column++) {
        double term = random.nextInt(3) == 0 ? number(random) : 0;
        activity += term * point[column];
        terms[column] = term * rowScale / scale[column];
      }
      int kind = random.nextInt(6);
      double lower = kind < 2 ? -INFINITY : kind == 5 ? activity : activity - room(random);
      double upper = kind / 2 == 1 ? INFINITY : kind == 5 ? activity : activity + room(random);
      model.addRow(SparseVector.of(terms), lower * rowScale, upper * rowScale);
    }
    return model;
  }

  private double number(Random random) {
    return this == DEGENERATE ? random.nextInt(3) - 1 : (random.nextInt(73) - 36) / 4.0;
  }

  private double room(Random random) {
    return random.nextInt(this == DEGENERATE ? 2 : 6);
  }

  /** Makes one random edit of any kind. The same seed makes the same edit to equal models. */
  public static void edit(LpModel model, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int column = random.nextInt(model.columns());
    int row = model.rows() == 0 ? -1 : random.nextInt(model.rows());
    int number = random.nextInt(9) - 4;
    switch (random.nextInt(row < 0 ? 4 : 10)) {
      case 0 -> model.setColumnBounds(column, number - 3, number + random.nextInt(6) - 2);
      case 1 -> model.setCost(column, number);
      case 2 -> model.addRow(sparse(model.columns(), random), number - 8, INFINITY);
      case 3 -> model.addColumn(number, 0, 5, sparse(model.rows(), random));
      case 4 -> model.setCoefficient(row, column, number);
      case 5 -> {
        BitSet removed = new BitSet();
        removed.set(row);
        model.removeRows(removed);
      }
      case 6 -> model.setColumnBounds(column, -9, INFINITY);
      case 7 -> {
        BitSet removed = new BitSet();
        removed.set(column, model.columns() > 1);
        model.removeColumns(removed);
      }
      default ->
          model.setRowBounds(row, model.rowLower(row) + number, model.rowUpper(row) + number);
    }
  }

  private static SparseVector sparse(int length, SplittableRandom random) {
    return SparseVector.of(
        random.ints(length, -8, 9).mapToDouble(value -> Math.abs(value) > 4 ? 0 : value).toArray());
  }
}
