package dev.recourse.stochastic.recourse;

import static java.util.Objects.requireNonNull;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.stochastic.recourse.CommonCutLp.LpOptimum;
import dev.recourse.stochastic.task.CommonCut;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Asks for a new common cut of D², from the disjunction that most of a slice's relaxations violate.
 *
 * @param rows the common cuts so far
 */
public record CommonCutTask(List<CommonCut> rows) implements ScenarioTask {
  /** Each point adds two dense rows to the cut-generating LP. */
  private static final int MOST_POINTS = 32;

  private static final double LEAST_FRACTION = 1e-4;

  /** The disjunction {@code y ≤ threshold} or {@code y ≥ threshold + 1}. */
  private record Split(int column, double threshold) {}

  /** A cut, if the slice's relaxations violate one. */
  public record Separated(Optional<CommonCut> row) implements SliceResult {}

  @Override
  public Function<Task.Slice, SliceResult> solver(
      Task task, RecourseEvaluator evaluator, StopSignal stop) {
    SecondStageSolver solver = evaluator.atCandidate(task, rows);
    return slice -> evaluate(solver, task, slice, stop);
  }

  @Override
  public List<Class<? extends SliceResult>> answers() {
    return List.of(Separated.class);
  }

  private static SliceResult evaluate(
      SecondStageSolver solver, Task task, Task.Slice slice, StopSignal stop) {
    Map<Split, List<LpOptimum>> violators = new LinkedHashMap<>();
    Map<Split, Double> scores = new LinkedHashMap<>();
    LpModel model = solver.stage.lp;
    for (int scenario = slice.first(); scenario < slice.end(); scenario++) {
      double probability = solver.stage.load(scenario, task.feasibilityOnly());
      if (solver.solveScenario(stop) != LpStatus.OPTIMAL) {
        continue;
      }
      double[] values = new double[model.columns()];
      Arrays.setAll(values, solver.lp::value);
      LpOptimum point = new LpOptimum(model, values, probability);
      for (int column = 0; column < values.length; column++) {
        double fraction = Math.abs(values[column] - Math.rint(values[column]));
        if (solver.stage.integer[column] && fraction > LEAST_FRACTION && probability > 0) {
          Split split = new Split(column, Math.floor(values[column]));
          violators.computeIfAbsent(split, unused -> new ArrayList<>()).add(point);
          scores.merge(split, probability * fraction, Double::sum);
        }
      }
    }
    Optional<Split> best =
        scores.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
    return new Separated(
        best.flatMap(
            split -> separate(model, split, requireNonNull(violators.get(split)), task, stop)));
  }

  /** If no cut is violated by the points on average, it tries again with half as many. */
  private static Optional<CommonCut> separate(
      LpModel model, Split split, List<LpOptimum> points, Task task, StopSignal stop) {
    Optional<CommonCut> cut = Optional.empty();
    for (int count = Math.min(points.size(), MOST_POINTS); count > 0 && cut.isEmpty(); count /= 2) {
      cut =
          new CommonCutLp(model, split.column(), split.threshold(), points.subList(0, count))
              .solve(task.candidate(), stop);
    }
    return cut.filter(found -> found.size() <= Task.MOST_NUMBERS);
  }
}
