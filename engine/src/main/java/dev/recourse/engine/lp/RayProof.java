package dev.recourse.engine.lp;

import dev.recourse.engine.Tolerances;
import java.util.Arrays;

/** Checks against the model itself that its cost falls without limit along a direction. */
public final class RayProof {
  private RayProof() {}

  /** Returns whether it does, as it is or without its rounding noise. The ray is overwritten. */
  public static boolean holds(LpModel model, double[] ray) {
    if (holdsAsGiven(model, ray)) {
      return true;
    }
    double noise = Tolerances.NOISE * Arrays.stream(ray).map(Math::abs).max().orElse(0);
    Arrays.setAll(ray, column -> Math.abs(ray[column]) <= noise ? 0 : ray[column]);
    return holdsAsGiven(model, ray);
  }

  /** Parts of the ray that run into a bound are first set to zero. */
  private static boolean holdsAsGiven(LpModel model, double[] ray) {
    double rate = 0;
    double rateSize = 0;
    for (int column = 0; column < model.columns(); column++) {
      if (Double.isFinite(ray[column] > 0 ? model.upper(column) : model.lower(column))) {
        ray[column] = 0;
      }
      rate += model.cost(column) * ray[column];
      rateSize += Math.abs(model.cost(column) * ray[column]);
    }
    for (int row = 0; row < model.rows(); row++) {
      double change = 0;
      double size = 0;
      for (int entry = 0; entry < model.entries(row); entry++) {
        double term = model.entryValue(row, entry) * ray[model.entryColumn(row, entry)];
        change += term;
        size += Math.abs(term);
      }
      if (Double.isFinite(change > 0 ? model.rowUpper(row) : model.rowLower(row))
          && !(Math.abs(change) <= FarkasProof.CANCELLED * size)) {
        return false;
      }
    }
    return rate < -Tolerances.NOISE * rateSize;
  }
}
