package dev.recourse.problems.arcs.pricing;

import java.util.Arrays;

/** Lower bounds on the cost of getting from a junction to the depot with some capacity left. */
final class CompletionBounds {
  /** Bounds of minus infinity, which rule nothing out. */
  static final CompletionBounds NONE = new CompletionBounds(new double[0][], 1);

  /** Loads are rounded down to this many levels, which keeps the table small. */
  private static final int LEVELS = 512;

  private final double[][] least;
  private final long unit;

  private CompletionBounds(double[][] least, long unit) {
    this.least = least;
    this.unit = unit;
  }

  /** Takes a relaxation's labels. Streets go both ways, so a path out is also a way back. */
  static CompletionBounds of(ForwardLabelling relaxed, long capacity) {
    long unit = capacity / LEVELS + 1;
    double[][] least = new double[relaxed.settled.length][(int) (capacity / unit) + 1];
    for (int junction = 0; junction < least.length; junction++) {
      double[] row = least[junction];
      SettledLabels atJunction = relaxed.settled[junction];
      Arrays.fill(row, Double.POSITIVE_INFINITY);
      for (int place = 0; place < atJunction.size; place++) {
        row[(int) (relaxed.labels.load[atJunction.label[place]] / unit)] = atJunction.least[place];
      }
      for (int level = 1; level < row.length; level++) {
        row[level] = Math.min(row[level], row[level - 1]);
      }
    }
    return new CompletionBounds(least, unit);
  }

  double least(int junction, long room) {
    return least.length == 0 ? Double.NEGATIVE_INFINITY : least[junction][(int) (room / unit)];
  }
}
