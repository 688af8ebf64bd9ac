package dev.recourse.engine.precise;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.Basis;
import dev.recourse.engine.lp.FarkasProof;
import dev.recourse.engine.lp.LpAnswer;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.OptimalityProof;
import dev.recourse.engine.lp.RayProof;
import dev.recourse.engine.lp.SavedBounds;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;

/**
 * One solve by the bounded primal simplex on a {@link Tableau}. With 32 digits it needs no scaling
 * and no pivot tolerance, so a penalty or a big M of 1e10 hides nothing from it. It starts from the
 * basis that a faster back end ended with, and its answer is checked like theirs.
 */
public final class PreciseSimplex implements LpAnswer {
  /** The largest tableau. At 32 bytes an entry that is not zero, it takes 150 MB at most. */
  private static final long LARGEST_TABLEAU = 4_000_000;

  /** A solve cannot be stopped, so it gives up after computing this many entries: a few seconds. */
  private static final long MOST_OPERATIONS = 300_000_000;

  /** The rounding error of a sum in 32 digits, relative to its terms. */
  private static final double NOISE = 1e-26;

  /** The nanoseconds of CPU time that were measured for one entry of the tableau. */
  private static final long WORK_PER_ENTRY = 20;

  private final LpModel model;
  private final Tableau tableau;
  private final int columns;
  private final double[] lower;
  private final double[] upper;
  private final DD[] values;

  /** The costs of the phase under way, the reduced costs, and the sizes of the latter's terms. */
  private final double[] costs;

  private final double[] reduced;
  private final double[] reducedSize;

  private final double[] point;
  private final double[] duals;
  private boolean inPhaseOne;
  private double objective;
  private long pivots;

  /** Sets up to solve the model as it now stands. */
  public PreciseSimplex(LpModel model, Basis start) {
    this.model = model;
    columns = model.columns();
    tableau = new Tableau(model);
    int variables = columns + model.rows();
    SavedBounds bounds = new SavedBounds(model);
    lower = IntStream.range(0, variables).mapToDouble(bounds::lower).toArray();
    upper = IntStream.range(0, variables).mapToDouble(bounds::upper).toArray();
    values = new DD[variables];
    costs = new double[variables];
    reduced = new double[variables];
    reducedSize = new double[variables];
    point = new double[columns];
    duals = new double[model.rows()];
    tableau.pivotTo(variable -> start.state(variable) == Basis.State.BASIC);
    for (int variable = 0; variable < variables; variable++) {
      boolean high =
          Double.isFinite(upper[variable])
              && (start.state(variable) == Basis.State.AT_UPPER
                  || Double.isInfinite(lower[variable]));
      double bound = high ? upper[variable] : lower[variable];
      values[variable] = DD.of(Double.isFinite(bound) ? bound : 0);
    }
  }

  /** Returns whether the model is small enough. */
  public static boolean fits(LpModel model) {
    return tableauSize(model) <= LARGEST_TABLEAU;
  }

  /** Returns how many entries the model's tableau has. */
  public static long tableauSize(LpModel model) {
    return (long) model.rows() * (model.rows() + model.columns());
  }

  /** Solves a model whose bounds do not cross, and returns nothing if no answer holds. */
  public Optional<LpStatus> solve() {
    BitSet passedOver = new BitSet();
    for (int steps = 0;
        tableau.operations < MOST_OPERATIONS && steps < 1000 + 20 * costs.length;
        steps++) {
      boolean feasible = computeValues();
      price(feasible);
      int entering = entering(passedOver, steps > costs.length);
      if (entering < 0) {
        if (feasible) {
          return Optional.of(LpStatus.OPTIMAL)
              .filter(unused -> proof().isOptimal(Tolerances.CHECK));
        }
        if (infeasibilityHolds()) {
          return Optional.of(LpStatus.INFEASIBLE);
        }
        widenMissedBounds();
        passedOver.clear();
      } else if (move(entering)) {
        passedOver.clear();
      } else if (feasible && RayProof.holds(model, ray(entering))) {
        boolean holds = proof().isFeasible(Tolerances.CHECK);
        objective = Double.NEGATIVE_INFINITY;
        return Optional.of(LpStatus.UNBOUNDED).filter(unused -> holds);
      } else {
        passedOver.set(entering);
      }
    }
    return Optional.empty();
  }

  public Basis basis() {
    return new Basis(IntStream.range(0, values.length).mapToObj(this::state).toList());
  }

  public long pivots() {
    return pivots;
  }

  /** Returns the effort so far, in the units of {@link dev.recourse.engine.lp.LpSolver#work}. */
  public long work() {
    return WORK_PER_ENTRY * (tableauSize(model) + tableau.operations);
  }

  @Override
  public double objective() {
    return objective;
  }

  @Override
  public double value(int column) {
    return point[column];
  }

  @Override
  public double dual(int row) {
    return duals[row];
  }

  @Override
  public double reducedCost(int column) {
    return reduced[column];
  }

  private Basis.State state(int variable) {
    if (tableau.position[variable] >= 0) {
      return Basis.State.BASIC;
    }
    return values[variable].hi() == upper[variable] ? Basis.State.AT_UPPER : Basis.State.AT_LOWER;
  }

  /** Computes the basic values, gives each its cost in phase one, and returns whether all fit. */
  private boolean computeValues() {
    Arrays.fill(costs, 0);
    int[] moved =
        IntStream.range(0, values.length)
            .filter(variable -> tableau.position[variable] < 0 && values[variable].hi() != 0)
            .toArray();
    boolean feasible = true;
    for (int place = 0; place < duals.length; place++) {
      DD sum = DD.ZERO;
      double size = 0;
      for (int variable : moved) {
        if (tableau.entry(place, variable).hi() != 0) {
          DD term = tableau.entry(place, variable).multiply(values[variable]);
          sum = sum.subtract(term);
          size += Math.abs(term.hi());
        }
      }
      int basic = tableau.head[place];
      values[basic] = sum;
      costs[basic] =
          above(sum, upper[basic]) > NOISE * size
              ? 1
              : above(sum, lower[basic]) < -NOISE * size ? -1 : 0;
      feasible &= costs[basic] == 0;
      tableau.operations += moved.length;
    }
    return feasible;
  }

  private static double above(DD value, double bound) {
    return Double.isFinite(bound) ? value.subtract(bound).hi() : -bound;
  }

  private void price(boolean feasible) {
    inPhaseOne = !feasible;
    for (int column = 0; feasible && column < columns; column++) {
      costs[column] = model.cost(column);
    }
    int[] costly =
        IntStream.range(0, duals.length).filter(at -> costs[tableau.head[at]] != 0).toArray();
    for (int variable = 0; variable < costs.length; variable++) {
      DD sum = DD.of(costs[variable]);
      double size = Math.abs(costs[variable]);
      for (int place : costly) {
        if (tableau.entry(place, variable).hi() != 0) {
          DD term = tableau.entry(place, variable).multiply(costs[tableau.head[place]]);
          sum = sum.subtract(term);
          size += Math.abs(term.hi());
        }
      }
      reduced[variable] = Math.abs(sum.hi()) > NOISE * size ? sum.hi() : 0;
      reducedSize[variable] = size;
    }
    tableau.operations += (long) costly.length * costs.length;
    Arrays.setAll(duals, row -> reduced[columns + row] - costs[columns + row]);
  }

  /** Returns the steepest variable that can move, or by Bland's rule the first, or −1. */
  private int entering(BitSet passedOver, boolean bland) {
    int best = -1;
    for (int variable = 0; variable < reduced.length && !(bland && best >= 0); variable++) {
      double limit = reduced[variable] < 0 ? upper[variable] : lower[variable];
      boolean isNoise =
          Double.isInfinite(limit)
              && Math.abs(reduced[variable]) <= Tolerances.ROUNDING / 4 * reducedSize[variable];
      if (reduced[variable] != 0
          && !isNoise
          && values[variable].hi() != limit
          && !passedOver.get(variable)
          && (best < 0 || Math.abs(reduced[variable]) > Math.abs(reduced[best]))) {
        best = variable;
      }
    }
    return best;
  }

  /** Moves a variable until it or a basic one meets a bound. Returns false if none ever does. */
  private boolean move(int entering) {
    double sign = reduced[entering] < 0 ? 1 : -1;
    int blocking = entering;
    double bound = sign > 0 ? upper[entering] : lower[entering];
    @Nullable DD shortest = Double.isFinite(bound) ? values[entering].subtract(bound).abs() : null;
    for (int place = 0; place < duals.length; place++) {
      DD rate = tableau.entry(place, entering).multiply(-sign);
      int basic = tableau.head[place];
      double limit = rate.hi() == 0 ? Double.NaN : nextBound(basic, rate.hi() > 0);
      if (Double.isFinite(limit)) {
        DD step = values[basic].subtract(limit).negate().divide(rate);
        step = step.hi() < 0 ? DD.ZERO : step;
        double longer = shortest == null ? -1 : step.subtract(shortest).hi();
        if (longer < 0 || (longer == 0 && basic < blocking)) {
          shortest = step;
          blocking = basic;
          bound = limit;
        }
      }
    }
    if (shortest == null) {
      return false;
    }
    values[blocking] = DD.of(bound);
    if (blocking != entering) {
      tableau.pivot(tableau.position[blocking], entering);
      pivots++;
    }
    return true;
  }

  /** Returns the bound that a basic variable meets next, or NaN if it is past both already. */
  private double nextBound(int basic, boolean rising) {
    double side = inPhaseOne ? costs[basic] : 0;
    if (side == 0) {
      return rising ? upper[basic] : lower[basic];
    }
    return rising == (side > 0) ? Double.NaN : rising ? lower[basic] : upper[basic];
  }

  private double[] ray(int entering) {
    double sign = reduced[entering] < 0 ? 1 : -1;
    double[] ray = new double[columns];
    for (int column = 0; column < columns; column++) {
      int place = tableau.position[column];
      ray[column] =
          place >= 0 ? -sign * tableau.entry(place, entering).hi() : column == entering ? sign : 0;
    }
    return ray;
  }

  private boolean infeasibilityHolds() {
    objective = new FarkasProof().margin(model, duals);
    return FarkasProof.isClear(objective, model, duals);
  }

  /** Widens bounds whose violation is too small to prove infeasibility. The answer is checked. */
  private void widenMissedBounds() {
    for (int basic : tableau.head) {
      if (costs[basic] > 0) {
        upper[basic] = Math.nextUp(values[basic].hi());
      } else if (costs[basic] < 0) {
        lower[basic] = Math.nextDown(values[basic].hi());
      }
    }
  }

  private OptimalityProof proof() {
    Arrays.setAll(point, column -> values[column].hi());
    OptimalityProof proof = new OptimalityProof(model, point, duals);
    objective = proof.cost();
    return proof;
  }
}
