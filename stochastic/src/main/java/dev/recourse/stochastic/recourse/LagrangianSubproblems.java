package dev.recourse.stochastic.recourse;

import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.SavedBounds;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.task.BranchingRow;
import dev.recourse.stochastic.task.ScenarioPoint;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Task;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The subproblems of dual decomposition: each scenario as an integer program in both stages, with
 * multipliers in place of the first-stage costs.
 */
final class LagrangianSubproblems {
  private final SecondStageSolver solver;
  private final SecondStageLp stage;
  private final LpModel model;
  private final int first;
  private final int scenarios;
  private final LagrangianTask task;
  private final boolean costless;
  private final StopSignal stop;
  private final Iterator<SparseVector> multipliers;

  /** The LP's row for each branching row that is more than a bound. */
  private final Map<SparseVector, Integer> rows = new LinkedHashMap<>();

  /** What the loaded scenario's own costs are multiplied by. */
  private double weight;

  LagrangianSubproblems(
      RecourseEvaluator evaluator, LagrangianTask task, boolean costless, StopSignal stop) {
    solver = evaluator.asOneStage(RecourseEvaluator.Program.LAGRANGIAN);
    this.costless = costless;
    this.task = task;
    this.stop = stop;
    stage = solver.stage;
    model = stage.lp;
    first = evaluator.model.core().firstVariables();
    scenarios = evaluator.model.scenarios();
    multipliers = task.multipliers().iterator();
    setBranchingRows();
  }

  SliceResult evaluate(Task.Slice slice) {
    List<LagrangianTask.Optimum> optima = new ArrayList<>();
    for (int scenario = slice.first(); scenario < slice.end(); scenario++) {
      weight = scenarios * stage.load(scenario, false);
      double[] prices =
          (multipliers.hasNext() ? multipliers.next() : SparseVector.EMPTY).dense(first);
      for (int column = 0; column < model.columns(); column++) {
        model.setCost(
            column, column < first ? prices[column] : costless ? 0 : weight * stage.cost(column));
      }
      SavedBounds saved = new SavedBounds(model);
      try {
        applyBranching(scenario);
        Optional<LagrangianTask.Optimum> optimum = solve();
        if (optimum.isEmpty()) {
          return new SliceResult.Infeasible(scenario, 0, SparseVector.EMPTY);
        }
        optima.add(optimum.get());
      } finally {
        saved.restore();
      }
    }
    return new LagrangianTask.Optima(optima);
  }

  /** Makes the task's rows follow the model's own. Their bounds are set with each scenario's. */
  private void setBranchingRows() {
    int own = stage.technology.rows();
    for (BranchingRow branch : task.restrictions()) {
      if (branch.variable() < 0) {
        rows.putIfAbsent(branch.terms(), own + rows.size());
      }
    }
    List<SparseVector> wanted = List.copyOf(rows.keySet());
    if (!IntStream.range(own, model.rows()).mapToObj(model::row).toList().equals(wanted)) {
      model.removeRowsFrom(own);
      wanted.forEach(row -> model.addRow(row, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    }
  }

  private void applyBranching(int scenario) {
    for (BranchingRow branch : task.restrictions()) {
      Integer row = rows.get(branch.terms());
      if (row != null) {
        model.setRowBounds(
            row,
            Math.max(model.rowLower(row), branch.lower()),
            Math.min(model.rowUpper(row), branch.upper()));
      } else if (branch.holdsIn(scenario)) {
        int column = branch.variable();
        model.setColumnBounds(
            column,
            Math.max(model.lower(column), branch.lower()),
            Math.min(model.upper(column), branch.upper()));
      }
    }
  }

  private Optional<LagrangianTask.Optimum> solve() {
    LpStatus status = solver.solveScenario(stop);
    Optional<ScenarioPoint> ray = Optional.empty();
    if (status == LpStatus.UNBOUNDED) {
      ray = Optional.of(descendingRay());
      for (int column = 0; column < model.columns(); column++) {
        model.setCost(column, 0);
      }
    }
    if (status == LpStatus.INFEASIBLE || !solver.solveInteger(stop)) {
      return Optional.empty();
    }
    return Optional.of(new LagrangianTask.Optimum(point(solver.mip::value, false), ray));
  }

  /** With rational data, a ray of the relaxation is also one of the integer points' hull. */
  private ScenarioPoint descendingRay() {
    SavedBounds saved = new SavedBounds(model);
    try {
      saved.openToDirections(1);
      if (solver.solveAgain(stop) != LpStatus.OPTIMAL) {
        throw new NumericalFailure("an unbounded scenario has no direction of descent");
      }
      return point(solver.lp::value, true);
    } finally {
      saved.restore();
    }
  }

  private ScenarioPoint point(IntToDoubleFunction values, boolean isRay) {
    SparseVector.Builder kept = new SparseVector.Builder();
    double cost = isRay ? 0 : stage.constant();
    for (int column = 0; column < model.columns(); column++) {
      double value = values.applyAsDouble(column);
      cost += column < first ? 0 : value * stage.cost(column);
      if ((column < first || stage.integer[column]) && Math.abs(value) > Tolerances.NOISE) {
        kept.add(column, value);
      }
    }
    return new ScenarioPoint(kept.build(), weight * cost, isRay);
  }
}
