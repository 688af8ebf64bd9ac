package dev.recourse.stochastic.benders;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.OptimalityProof;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Cut;
import dev.recourse.stochastic.decomposition.MasterProblem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * One step of the level method (Lemaréchal, Nemirovskii and Nesterov, 1995): among the first stages
 * that cost at most some level by the known cuts, the one nearest to the best point so far.
 *
 * <p>The sum of the highest cut on each θ is one inequality, so the θ play no part. The step goes
 * at most a share of the way to any bound or feasibility cut. On a bound the duals are degenerate
 * and give weak cuts, and on a feasibility cut the point is mostly infeasible again.
 */
final class LevelSet {
  /** A step may always take this much work, which is little beside the start of a run. */
  static final long LEAST_WORK = 20_000_000;

  /**
   * The point's cost may miss the level by this share of the step, which spares most inequalities.
   */
  private static final double NEAR_ENOUGH = 0.05;

  /** The point may become a plan, so it must keep well within the tolerance of a plan's check. */
  private static final double TOLERANCE = Tolerances.PRIMAL / 10;

  /**
   * A point that misses one cut mostly misses others that are not known yet, by a few times as
   * much.
   */
  private static final double OVERSHOOT = 4;

  /** At the point, {@code normal·x} is too small by {@code shortfall}. */
  private record Violation(SparseVector normal, double shortfall) {}

  private final MasterProblem master;
  private final KnownCuts known;
  private final LpModel firstStage;
  private final double[] centre;
  private final BitSet fixed;
  private final double share;
  private final double level;
  private final double allowed;
  private final Projection projection;
  private final double[] point;

  /**
   * Sets up a step within the bounds of the current node.
   *
   * @param firstStage the master's LP without cuts
   * @param fixed the columns that keep the centre's values
   */
  LevelSet(
      MasterProblem master,
      KnownCuts known,
      LpModel firstStage,
      Stabilisation.Step step,
      BitSet fixed) {
    this.master = master;
    this.known = known;
    this.firstStage = firstStage;
    this.fixed = fixed;
    centre = step.centre();
    share = step.share();
    level = step.cost() - step.drop();
    allowed = NEAR_ENOUGH * step.drop();
    projection = new Projection(centre);
    point = projection.point;
  }

  /** Returns the point at which the step ends, if so much work finds it. */
  Optional<double[]> nearest(long mostWork) {
    while (projection.work < mostWork) {
      Violation violation =
          violatedBound().or(this::violatedRow).or(this::violatedLevel).orElse(null);
      if (violation == null) {
        Arrays.setAll(
            point,
            column ->
                fixed.get(column)
                    ? point[column]
                    : OptimalityProof.withinBounds(master.lp, column, point[column]));
        return Optional.of(point);
      }
      double[] normal = violation.normal.dense(point.length);
      fixed.stream().forEach(column -> normal[column] = 0);
      if (!projection.impose(normal, violation.shortfall)) {
        break;
      }
    }
    return Optional.empty();
  }

  private Optional<Violation> violatedBound() {
    int worst = -1;
    double most = 0;
    for (int column = fixed.nextClearBit(0);
        column < point.length;
        column = fixed.nextClearBit(column + 1)) {
      double miss =
          miss(
              point[column],
              within(master.lp.lower(column), centre[column]),
              within(master.lp.upper(column), centre[column]));
      if (Math.abs(miss) > Math.abs(most)) {
        most = miss;
        worst = column;
      }
    }
    return worst < 0
        ? Optional.empty()
        : Optional.of(violation(SparseVector.EMPTY.with(worst, 1), most));
  }

  private Optional<Violation> violatedRow() {
    Violation worst = null;
    double deepest = 0;
    projection.work += 2 * known.entries();
    for (int row = 0; row < firstStage.rows(); row++) {
      projection.work += 10 + firstStage.entries(row);
      double miss =
          miss(firstStage.activity(row, point), firstStage.rowLower(row), firstStage.rowUpper(row));
      if (Math.abs(miss) > deepest * firstStage.largestEntry(row)) {
        deepest = Math.abs(miss) / firstStage.largestEntry(row);
        worst = violation(firstStage.row(row), miss);
      }
    }
    for (Cut cut : known.feasibility) {
      double miss =
          miss(cut.terms().dot(point), cut.lower(), before(cut.upper(), cut.terms().dot(centre)));
      if (Math.abs(miss) > deepest) {
        deepest = Math.abs(miss);
        worst = violation(cut.terms(), miss);
      }
    }
    return Optional.ofNullable(worst);
  }

  private Optional<Violation> violatedLevel() {
    double[] normal = new double[point.length];
    Arrays.setAll(normal, column -> -master.lp.cost(column));
    double cost =
        known.totalCost(
            point,
            cut -> {
              for (int entry = 0; entry < cut.terms().size() - 1; entry++) {
                normal[cut.terms().index(entry)] += cut.terms().value(entry) / master.groups();
              }
            });
    return cost > level + allowed
        ? Optional.of(new Violation(SparseVector.of(normal), cost - level))
        : Optional.empty();
  }

  /** Returns where the step ends on its way from the centre's value to a limit. */
  private double within(double limit, double atCentre) {
    return Double.isInfinite(limit) ? limit : atCentre + share * (limit - atCentre);
  }

  /** Does the same for an upper limit. From beyond it, the step goes well to its inside. */
  private double before(double limit, double atCentre) {
    return atCentre <= limit ? within(limit, atCentre) : limit - OVERSHOOT * (atCentre - limit);
  }

  /** Returns how much a value must change to be within its limits, or zero if it nearly is. */
  private static double miss(double value, double lower, double upper) {
    double miss = value < lower ? lower - value : value > upper ? upper - value : 0;
    return Math.abs(miss) > Tolerances.around(value, TOLERANCE) ? miss : 0;
  }

  private static Violation violation(SparseVector terms, double miss) {
    SparseVector.Builder normal = new SparseVector.Builder();
    for (int entry = 0; entry < terms.size(); entry++) {
      normal.add(terms.index(entry), Math.signum(miss) * terms.value(entry));
    }
    return new Violation(normal.build(), Math.abs(miss));
  }
}
