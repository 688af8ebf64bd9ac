package dev.recourse.problems.graph;

import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/** Finds the step of which all costs are multiples, so that a bound can be rounded up to it. */
public final class CostStep {
  private CostStep() {}

  /**
   * Returns the greatest common divisor of numbers with up to three decimals, or zero for others.
   */
  public static double of(Supplier<DoubleStream> costs) {
    for (double scale : new double[] {1, 10, 100, 1000}) {
      if (costs.get().allMatch(cost -> Math.rint(cost * scale) / scale == cost)) {
        return (double)
                costs.get().mapToLong(cost -> Math.round(cost * scale)).reduce(0, CostStep::divisor)
            / scale;
      }
    }
    return 0;
  }

  public static long divisor(long one, long other) {
    return other == 0 ? one : divisor(other, one % other);
  }
}
