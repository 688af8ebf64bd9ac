package dev.recourse.stochastic.benders;

import dev.recourse.engine.Tolerances;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses where the recourse is evaluated. The master's optimum jumps about, so each point is a
 * step from the best one so far, the <em>centre</em>, that closes a share of the gap by the known
 * cuts.
 *
 * <p>While the gap is wide that is a step of the level method, which moves all variables at once.
 * Then it is the same share of the way to the master's point (in-out; Ben-Ameur and Neto, 2007),
 * which takes fewer rounds to raise the bound. The share grows after a success and shrinks after a
 * failure. It also grows whenever the master's point has not been cut off, so that point is in the
 * end evaluated itself, as finiteness needs.
 */
final class Stabilisation {
  /** A step from a centre of this cost, to a point that the cuts say costs {@code drop} less. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared, and the centre is only read.
  record Step(double[] centre, double cost, double drop, double share) {}

  // Short steps also keep each scenario near its last basis. These were tuned on counted work.
  private static final double FIRST_SHARE = 0.5;
  private static final double SHARE_FROM_GOOD_START = 0.15;
  private static final double LEAST_SHARE = 0.05;
  private static final double MOST_SHARE = 0.7;
  private static final double LONGER = 1.3;
  private static final double SHORTER = 0.7;

  /** A level step need not head for the master's point, so that point often stands for a while. */
  private static final double SLOWLY_LONGER = 1.05;

  /** The relative gap below which in-out takes over. */
  private static final double NARROW_GAP = 0.01;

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

  /** Is told that the next point is expected to be near the optimum, however wide the gap is. */
  void expectGoodStart() {
    share = SHARE_FROM_GOOD_START;
  }

  Optional<double[]> centre() {
    return Optional.ofNullable(centre);
  }

  /** Gives the centre up unless it has the same values as {@code out} in these columns. */
  void keepOnlyIfAlike(double[] out, BitSet columns) {
    double[] in = centre;
    if (in != null && columns.stream().anyMatch(column -> in[column] != out[column])) {
      centre = null;
      centreCost = Double.POSITIVE_INFINITY;
    }
  }

  /**
   * Raises the centre's cost to what the cuts say of it. Cuts that use integrality can lie above
   * the relaxation at a fractional centre, and no point near it could then count as better.
   */
  void reassess(ToDoubleFunction<double[]> estimate) {
    if (centre != null) {
      centreCost = Math.max(centreCost, estimate.applyAsDouble(centre));
    }
  }

  /**
   * Returns the point to evaluate, or nothing if the master's own has been and still stands.
   *
   * @param levelMethod takes a step, or gives up
   */
  Optional<double[]> next(
      double[] out, double objective, Function<Step, Optional<double[]>> levelMethod) {
    boolean stands = isLast(out, objective);
    if (stands && lastShare == 1) {
      return Optional.empty();
    }
    double[] in = centre;
    double gap = centreCost - objective;
    boolean wide = gap > NARROW_GAP * Math.abs(centreCost) + Tolerances.CHECK;
    lastShare =
        in == null ? 1 : stands ? Math.min(1, (wide ? SLOWLY_LONGER : 2) * lastShare) : share;
    lastOut = out;
    lastObjective = objective;
    if (in == null || lastShare == 1) {
      return Optional.of(out.clone());
    }
    Optional<double[]> level =
        wide
            ? levelMethod.apply(new Step(in, centreCost, lastShare * gap, lastShare))
            : Optional.empty();
    return level.or(() -> Optional.of(between(in, out)));
  }

  /** Takes the cost of the last point, which is infinite if it is infeasible or was abandoned. */
  void learn(double[] point, double cost) {
    if (cost < centreCost) {
      share = centre == null ? share : Math.min(MOST_SHARE, LONGER * share);
      centre = point;
      centreCost = cost;
    } else {
      share = Math.max(LEAST_SHARE, SHORTER * share);
    }
  }

  private double[] between(double[] in, double[] out) {
    double[] point = new double[out.length];
    Arrays.setAll(point, column -> in[column] + lastShare * (out[column] - in[column]));
    return point;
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
