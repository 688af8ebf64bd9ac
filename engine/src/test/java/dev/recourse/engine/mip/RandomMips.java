package dev.recourse.engine.mip;

import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.SparseVector;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Seeded small integer programs, and their optima by enumeration. */
public final class RandomMips {
  private RandomMips() {}

  /** Returns a model whose first {@code integers} columns are meant to be integer. */
  public static LpModel create(Random random, int integers) {
    LpModel model = new LpModel();
    double unit = new double[] {1, 1, 5, 0.1, Math.PI}[random.nextInt(5)];
    for (int column = 0; column < integers; column++) {
      model.addColumn(
          unit * (random.nextInt(25) - 18),
          random.nextInt(5) == 0 ? -1 : 0,
          random.nextInt(5) == 0 ? 2 : 1);
    }
    for (int row = 1 + random.nextInt(4); row > 0; row--) {
      double[] terms = random.ints(integers, -3, 10).asDoubleStream().toArray();
      double upper = random.nextInt(3 * integers) + (random.nextInt(4) == 0 ? 0.5 : 0);
      double lower = random.nextInt(4) == 0 ? upper - random.nextInt(2) : Double.NEGATIVE_INFINITY;
      int index = model.addRow(SparseVector.of(terms), lower, upper);
      if (random.nextBoolean()) {
        SparseVector overflow =
            new SparseVector.Builder().add(index, random.nextInt(3) == 0 ? -2 : -1).build();
        model.addColumn(unit * random.nextInt(9), 0, Double.POSITIVE_INFINITY, overflow);
      }
    }
    return model;
  }

  /** Returns the least cost of a model from {@link #create} over accepted points, or infinity. */
  public static double optimum(LpModel model, int integers, Predicate<double[]> accepted) {
    return enumerate(model, integers, accepted, new double[model.columns()], 0);
  }

  private static double enumerate(
      LpModel model, int integers, Predicate<double[]> accepted, double[] point, int column) {
    if (column == integers) {
      return accepted.test(point)
          ? complete(model, integers, point.clone())
          : Double.POSITIVE_INFINITY;
    }
    double best = Double.POSITIVE_INFINITY;
    for (point[column] = model.lower(column);
        point[column] <= model.upper(column);
        point[column]++) {
      best = Math.min(best, enumerate(model, integers, accepted, point, column + 1));
    }
    return best;
  }

  /** Sets each overflow to the least that its row needs, and returns the cost. */
  private static double complete(LpModel model, int integers, double[] point) {
    for (int row = 0; row < model.rows(); row++) {
      double excess = model.activity(row, point) - model.rowUpper(row);
      int last = model.entries(row) - 1;
      if (excess > 0 && last >= 0 && model.entryColumn(row, last) >= integers) {
        point[model.entryColumn(row, last)] = -excess / model.entryValue(row, last);
      }
      double activity = model.activity(row, point);
      if (activity < model.rowLower(row) || activity > model.rowUpper(row)) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return IntStream.range(0, point.length).mapToDouble(j -> model.cost(j) * point[j]).sum();
  }
}
