package dev.recourse.stochastic.recourse;

import static java.util.Objects.requireNonNull;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.stochastic.task.CommonCut;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Solves a slice's relaxations, picks the disjunction that most of them violate, and cuts. */
final class CommonCutSearch {
  private static final int MOST_POINTS = 32;
  private static final double LEAST_FRACTION = 1e-4;

  /** The disjunction {@code y ≤ threshold} or {@code y ≥ threshold + 1}. */
  private record Split(int column, double threshold) {}

  private final SecondStageSolver solver;
  private final Task task;
  private final StopSignal stop;

  CommonCutSearch(SecondStageSolver solver, Task task, StopSignal stop) {
    this.solver = solver;
    this.task = task;
    this.stop = stop;
  }

  SliceResult evaluate(Task.Slice slice) {
    Map<Split, List<CommonCutLp.Relaxed>> violators = new LinkedHashMap<>();
    Map<Split, Double> scores = new LinkedHashMap<>();
    LpModel model = solver.stage.lp;
    for (int scenario = slice.first(); scenario < slice.end(); scenario++) {
      double probability = solver.stage.load(scenario, task.feasibilityOnly());
      if (solver.solveScenario(stop) != LpStatus.OPTIMAL) {
        continue;
      }
      double[] values = new double[model.columns()];
      Arrays.setAll(values, solver.lp::value);
      CommonCutLp.Relaxed point = new CommonCutLp.Relaxed(model, values, probability);
      for (int column = 0; column < values.length; column++) {
        double fraction = Math.abs(values[column] - Math.rint(values[column]));
        if (solver.stage.integer[column] && fraction > LEAST_FRACTION && probability > 0) {
          Split split = new Split(column, Math.floor(values[column]));
          violators.computeIfAbsent(split, unused -> new ArrayList<>()).add(point);
          scores.merge(split, probability * fraction, Double::sum);
        }
      }
    }
    return new SliceResult.Separated(
        scores.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .flatMap(split -> separate(split, requireNonNull(violators.get(split)))));
  }

  /** Where no cut serves all the points, fewer are tried. */
  private Optional<CommonCut> separate(Split split, List<CommonCutLp.Relaxed> points) {
    Optional<CommonCut> cut = Optional.empty();
    for (int count = Math.min(points.size(), MOST_POINTS); count > 0 && cut.isEmpty(); count /= 2) {
      cut =
          new CommonCutLp(
                  solver.stage.lp, split.column(), split.threshold(), points.subList(0, count))
              .solve(task.candidate(), stop);
    }
    return cut.filter(found -> found.size() <= Task.MOST_NUMBERS);
  }
}
