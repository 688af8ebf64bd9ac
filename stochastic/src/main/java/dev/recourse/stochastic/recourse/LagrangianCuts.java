package dev.recourse.stochastic.recourse;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.task.ScenarioPoint;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Lagrangian cuts (Zou, Ahmed and Sun, 2019). For any slope g, the least of cost − g·x over a
 * scenario's integer points gives a cut of that slope, also where the recourse is integer.
 *
 * <p>The search starts from the LP's slope. It then takes the slope that is best for the points
 * known so far, within a box around the best one. Each step costs one integer program.
 */
final class LagrangianCuts {
  private static final int MOST_STEPS = 8;

  /** The search ends when the known points allow the cut to rise by less than this share. */
  private static final double LEAST_PROMISE = 1e-5;

  /** The first box, as a share of the LP's steepest slope or of its value. */
  private static final double BOX = 0.25;

  /** A cut is lowered by this share of its terms, to allow for the integer program's tolerance. */
  private static final double SAFETY = 1e-9;

  private final RecourseEvaluator evaluator;
  private final StopSignal stop;
  private final double[] candidate;
  private final int[] links;

  LagrangianCuts(RecourseEvaluator evaluator, double[] candidate, StopSignal stop) {
    this.evaluator = evaluator;
    this.candidate = candidate;
    this.stop = stop;
    links = evaluator.model.linkingVariables().stream().toArray();
  }

  /**
   * Returns a cut at least as high at the candidate as {@code plain}, or a proof of infeasibility.
   * It works with costs as in {@link ScenarioPoint}: weighted, and times the number of scenarios.
   */
  SliceResult improve(int scenario, SliceResult.Value plain) {
    int scenarios = evaluator.model.scenarios();
    double best = plain.relaxed() * scenarios;
    double[] bestSlope = times(plain.slope().dense(candidate.length), scenarios);
    double steepest = Arrays.stream(bestSlope).map(Math::abs).max().orElse(0);
    double box = BOX * (steepest > 0 ? steepest : Math.max(1, Math.abs(best)));
    List<ScenarioPoint> found = new ArrayList<>();
    try (LpSolver bundle = new AutoLpSolver(emptyBundle())) {
      evaluator.cache.points.of(scenario).forEach(point -> addRow(bundle.model(), point));
      Optional<double[]> next = Optional.of(bestSlope);
      for (int step = 0; step < MOST_STEPS && next.isPresent(); step++) {
        double[] slope = next.get();
        if (!(optimum(scenario, slope) instanceof LagrangianTask.Optima optima)) {
          return new SliceResult.Infeasible(scenario, 1, SparseVector.EMPTY);
        }
        LagrangianTask.Optimum optimum = optima.optima().get(0);
        double value = valueOf(optimum.point(), slope);
        if (optimum.ray().isEmpty() && value > best) {
          best = value;
          bestSlope = slope;
        }
        found.add(0, optimum.point());
        addRow(bundle.model(), optimum.point());
        optimum.ray().ifPresent(ray -> addRow(bundle.model(), ray));
        next = mostPromising(bundle, bestSlope, box, best);
      }
    }
    evaluator.cache.points.refresh(scenario, found);
    return new SliceResult.Value(
        best / scenarios,
        SparseVector.of(times(bestSlope, 1.0 / scenarios)),
        OptionalDouble.empty());
  }

  private SliceResult optimum(int scenario, double[] slope) {

    LagrangianTask task = new LagrangianTask(List.of(), List.of(SparseVector.of(times(slope, -1))));
    return new LagrangianSubproblems(evaluator, task, false, stop)
        .evaluate(new Task.Slice(scenario, scenario + 1));
  }

  /** Returns the value at the candidate of the cut of this slope through the point. */
  private double valueOf(ScenarioPoint point, double[] slope) {
    double value = point.cost();
    double size = Math.abs(value);
    for (int link : links) {
      value += slope[link] * (candidate[link] - point.values().at(link));
      size += Math.abs(slope[link] * point.values().at(link));
    }
    return value - SAFETY * size;
  }

  /** Returns the LP over a slope for each link and the value at the candidate, to be maximised. */
  private LpModel emptyBundle() {
    LpModel bundle = new LpModel();
    for (int column = 0; column <= links.length; column++) {
      bundle.addColumn(
          column < links.length ? 0 : -1, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
    return bundle;
  }

  /** Adds that the cut passes below a point, or rises along a ray no faster than the cost. */
  private void addRow(LpModel bundle, ScenarioPoint point) {
    SparseVector.Builder terms = new SparseVector.Builder();
    for (int index = 0; index < links.length; index++) {
      int link = links[index];
      terms.add(index, point.values().at(link) - (point.isRay() ? 0 : candidate[link]));
    }
    terms.add(links.length, point.isRay() ? 0 : 1);
    bundle.addRow(terms.build(), Double.NEGATIVE_INFINITY, point.cost());
  }

  private Optional<double[]> mostPromising(
      LpSolver bundle, double[] centre, double box, double best) {
    for (int index = 0; index < links.length; index++) {
      bundle.model().setColumnBounds(index, centre[links[index]] - box, centre[links[index]] + box);
    }
    if (bundle.solve(Double.POSITIVE_INFINITY, stop) != LpStatus.OPTIMAL
        || -bundle.objective() <= best + LEAST_PROMISE * Math.abs(best)) {
      return Optional.empty();
    }
    double[] slope = new double[candidate.length];
    for (int index = 0; index < links.length; index++) {
      slope[links[index]] = bundle.value(index);
    }
    return Optional.of(slope);
  }

  private static double[] times(double[] values, double factor) {
    return Arrays.stream(values).map(value -> factor * value).toArray();
  }
}
