package dev.recourse.stochastic.recourse;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.scaling.Units;
import dev.recourse.stochastic.task.BranchingRow;
import dev.recourse.stochastic.task.ScenarioPoint;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Task;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Asks for the optimum of each scenario with a first stage of its own. The task has no candidate.
 *
 * @param restrictions the rows that branching has added
 * @param multipliers the first-stage costs of each scenario in the task, or none if all are zero
 */
public record LagrangianTask(List<BranchingRow> restrictions, List<SparseVector> multipliers)
    implements ScenarioTask {
  /** The answer for each scenario of a slice, in order. */
  public record Optima(List<Optimum> optima) implements SliceResult {
    @Override
    public boolean isValidFor(Task.Slice slice) {
      return optima.size() == slice.size();
    }

    @Override
    public Optima in(Units units) {
      return new Optima(
          optima.stream()
              .map(own -> new Optimum(own.point.in(units), own.ray.map(ray -> ray.in(units))))
              .toList());
    }
  }

  /** An optimal point; or any feasible one, and a ray along which the objective falls. */
  public record Optimum(ScenarioPoint point, Optional<ScenarioPoint> ray) {
    public Optimum {
      ray = ray.map(direction -> new ScenarioPoint(direction.values(), direction.cost(), true));
    }
  }

  @Override
  public Function<Task.Slice, SliceResult> solver(
      Task task, RecourseEvaluator evaluator, StopSignal stop) {
    return new LagrangianSubproblems(evaluator, this, task.feasibilityOnly(), stop)::evaluate;
  }

  @Override
  public List<Class<? extends SliceResult>> answers() {
    return List.of(Optima.class, SliceResult.Infeasible.class);
  }

  @Override
  public LagrangianTask in(Units units) {
    return new LagrangianTask(
        restrictions.stream().map(row -> row.in(units)).toList(),
        multipliers.stream().map(prices -> units.terms(prices, units.objective())).toList());
  }
}
