package dev.recourse.stochastic.dual;

import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.Tolerances;
import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.task.ScenarioPoint;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;

/**
 * The cutting-plane model of the Lagrangian dual, as an LP over a box of multipliers.
 *
 * <p>It maximises the mean of the scenarios' values v, where v ≤ cost + λ·x for each known point of
 * a scenario, 0 ≤ cost + λ·x for each known ray, and the multipliers average to c. Its duals weigh
 * the points into a {@link ConvexCombination}.
 */
final class CuttingPlaneModel implements AutoCloseable {
  private static final int STALE_AGE = 10;

  /** A scenario's point or ray. */
  record KnownPoint(int scenario, ScenarioPoint point) {}

  /**
   * The half-width of the box, for a scenario's multiplier on a variable. If it is zero in one
   * scenario, it is zero in all.
   */
  interface Radii {
    double of(int scenario, int variable);
  }

  /** The model's optimum within a box, with multipliers and values by scenario. */
  @SuppressWarnings("ArrayRecordComponent") // Trials are never compared.
  record Trial(double[][] multipliers, double[] values, ConvexCombination combination) {
    /** Returns the value that the model promises. */
    double value() {
      return Arrays.stream(values).sum() / values.length;
    }
  }

  private final int scenarios;
  private final int variables;
  private final double[] costs;
  private final boolean costless;
  private final LpModel model = new LpModel();
  private final LpSolver lp;

  /** The points in the order of their rows, each with the last solve that gave it weight. */
  private final Map<KnownPoint, Integer> points = new LinkedHashMap<>();

  private int solves;

  /** Makes a model with no points. A {@code costless} one takes all their costs as zero. */
  CuttingPlaneModel(int scenarios, double[] costs, boolean costless) {
    this.scenarios = scenarios;
    this.costs = costs;
    this.costless = costless;
    variables = costs.length;
    for (int column = 0; column < scenarios * (variables + 1); column++) {
      model.addColumn(
          column < scenarios * variables ? 0 : -1,
          Double.NEGATIVE_INFINITY,
          Double.POSITIVE_INFINITY);
    }
    for (int variable = 0; variable < variables; variable++) {
      SparseVector.Builder sum = new SparseVector.Builder();
      for (int scenario = 0; scenario < scenarios; scenario++) {
        sum.add(scenario * variables + variable, 1);
      }
      model.addRow(sum.build(), 0, 0);
    }
    lp = new AutoLpSolver(model);
  }

  /** Adds a point or ray, and returns whether it is new. */
  boolean add(KnownPoint known) {
    if (points.put(known, solves) != null) {
      return false;
    }
    SparseVector values = known.point().values();
    SparseVector.Builder terms = new SparseVector.Builder();
    for (int entry = 0; entry < values.size() && values.index(entry) < variables; entry++) {
      terms.add(known.scenario() * variables + values.index(entry), -values.value(entry));
    }
    terms.add(scenarios * variables + known.scenario(), known.point().isRay() ? 0 : 1);
    model.addRow(terms.build(), Double.NEGATIVE_INFINITY, cost(known.point()));
    return true;
  }

  List<KnownPoint> points() {
    return List.copyOf(points.keySet());
  }

  /** Returns a point's cost under multipliers, or a ray's rate. */
  double valueAt(ScenarioPoint point, double[] multipliers) {
    return cost(point) + SparseVector.of(multipliers).dot(point.values());
  }

  /**
   * Solves within a box, and returns nothing if the rays allow no multipliers in it. Every scenario
   * must have a point.
   *
   * @throws CancellationException if {@code stop} is raised first
   */
  Optional<Trial> solve(double[][] centre, Radii radii, StopSignal stop) {
    for (int variable = 0; variable < variables; variable++) {
      for (int scenario = 0; scenario < scenarios; scenario++) {
        double middle = centre[scenario][variable];
        double radius = radii.of(scenario, variable);
        model.setColumnBounds(scenario * variables + variable, middle - radius, middle + radius);
      }
      // Multipliers that cannot move have their mean already, though only up to rounding.
      double leeway = radii.of(0, variable) == 0 ? Double.POSITIVE_INFINITY : 0;
      model.setRowBounds(
          variable, scenarios * costs[variable] - leeway, scenarios * costs[variable] + leeway);
    }
    solves++;
    return switch (lp.solve(Double.POSITIVE_INFINITY, stop)) {
      case OPTIMAL -> {
        double[] values = new double[scenarios];
        Arrays.setAll(values, scenario -> lp.value(scenarios * variables + scenario));
        yield Optional.of(new Trial(multipliers(), values, combination()));
      }
      case INFEASIBLE -> Optional.empty();
      case ITERATION_LIMIT -> throw new CancellationException();
      default ->
          throw new NumericalFailure("a bundle with a point for every scenario has no optimum");
    };
  }

  /** Returns the optimal multipliers, shifted so that rounding leaves their mean at c. */
  private double[][] multipliers() {
    double[][] multipliers = new double[scenarios][variables];
    for (int variable = 0; variable < variables; variable++) {
      double excess = 0;
      for (int scenario = 0; scenario < scenarios; scenario++) {
        excess += lp.value(scenario * variables + variable) - costs[variable];
      }
      for (int scenario = 0; scenario < scenarios; scenario++) {
        multipliers[scenario][variable] =
            lp.value(scenario * variables + variable) - excess / scenarios;
      }
    }
    return multipliers;
  }

  /** Returns the optimum's weights on the points, and keeps those points from going stale. */
  private ConvexCombination combination() {
    ConvexCombination combination =
        new ConvexCombination(
            scenarios, IntStream.range(0, variables).mapToDouble(row -> -lp.dual(row)).toArray());
    int row = variables;
    for (Map.Entry<KnownPoint, Integer> known : points.entrySet()) {
      double weight = -lp.dual(row++);
      if (weight > Tolerances.NOISE) {
        combination.add(known.getKey().scenario(), known.getKey().point(), weight);
        known.setValue(solves);
      }
    }
    return combination;
  }

  /** Drops the points that have had no weight for some solves. */
  void dropStale() {
    BitSet stale = new BitSet();
    int row = variables;
    for (Iterator<Map.Entry<KnownPoint, Integer>> all = points.entrySet().iterator();
        all.hasNext();
        row++) {
      Map.Entry<KnownPoint, Integer> known = all.next();
      if (solves - known.getValue() > STALE_AGE
          && !known.getKey().point().isRay()
          && lp.dual(row) == 0) {
        stale.set(row);
        all.remove();
      }
    }
    model.removeRows(stale);
  }

  @Override
  public void close() {
    lp.close();
  }

  private double cost(ScenarioPoint point) {
    return costless ? 0 : point.cost();
  }
}
