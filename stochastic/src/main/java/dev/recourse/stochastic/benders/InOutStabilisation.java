package dev.recourse.stochastic.benders;

import dev.recourse.engine.Tolerances;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * In-out stabilisation (Ben-Ameur and Neto, 2007). The master's optimum jumps about, so the
 * recourse is evaluated part of the way there from the best point so far, the <em>centre</em>.
 *
 * <p>The way is longer after a success and shorter after a failure. It doubles whenever the
 * master's point has not been cut off, so that point is in the end evaluated itself, as finiteness
 * needs.
 */
final class InOutStabilisation {
  private static final double FIRST_SHARE = 0.5;
  private static final double LEAST_SHARE = 0.1;
  private static final double LONGER = 1.2;
  private static final double SHORTER = 0.8;

  private double @Nullable [] centre;
  private double centreCost = Double.POSITIVE_INFINITY;
  private double share = FIRST_SHARE;

  private double[] lastOut = new double[0];
  private double lastObjective;
  private double lastShare;

  /** Returns the cost at the centre, or infinity. */
  double centreCost() {
    return centreCost;
  }

  /** Gives the centre up unless it has the same values as {@code out} in these columns. */
  void keepOnlyIfAlike(double[] out, BitSet columns) {
    double[] in = centre;
    if (in != null && columns.stream().anyMatch(column -> in[column] != out[column])) {
      centre = null;
      centreCost = Double.POSITIVE_INFINITY;
    }
  }

  /** Returns the point to evaluate, or nothing if the master's own has been and still stands. */
  Optional<double[]> next(double[] out, double objective) {
    boolean stands = isLast(out, objective);
    if (stands && lastShare == 1) {
      return Optional.empty();
    }
    double[] in = centre;
    lastShare = in == null ? 1 : stands ? Math.min(1, 2 * lastShare) : share;
    lastOut = out;
    lastObjective = objective;
    double[] point = out.clone();
    if (in != null && lastShare < 1) {
      Arrays.setAll(point, column -> in[column] + lastShare * (out[column] - in[column]));
    }
    return Optional.of(point);
  }

  /** Takes the cost of the last point, which is infinite if it is infeasible or was abandoned. */
  void learn(double[] point, double cost) {
    if (cost < centreCost) {
      share = centre == null ? share : Math.min(1, LONGER * share);
      centre = point;
      centreCost = cost;
    } else {
      share = Math.max(LEAST_SHARE, SHORTER * share);
    }
  }

  private boolean isLast(double[] out, double objective) {
    return out.length == lastOut.length
        && isNear(objective, lastObjective)
        && IntStream.range(0, out.length).allMatch(column -> isNear(out[column], lastOut[column]));
  }

  private static boolean isNear(double value, double other) {
    return Math.abs(value - other) <= Tolerances.around(value, 10 * Tolerances.NOISE);
  }
}
