package dev.recourse.stochastic.recourse;

import dev.recourse.engine.StopSignal;
import dev.recourse.stochastic.task.CommonCut;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Strengthening;
import dev.recourse.stochastic.task.Task;
import java.util.List;
import java.util.function.Function;

/**
 * Asks for the cost of the recourse's LP relaxation, and its cut.
 *
 * @param rows the common cuts of D², which are added to every scenario's relaxation
 */
public record RelaxedTask(List<CommonCut> rows, Strengthening strength) implements ScenarioTask {
  public RelaxedTask(Strengthening strength) {
    this(List.of(), strength);
  }

  @Override
  public Function<Task.Slice, SliceResult> solver(
      Task task, RecourseEvaluator programs, StopSignal stop) {
    if (!rows.isEmpty() && programs.model.oracle().isEmpty()) {
      return new RecourseValues(programs.atCandidate(task, rows), task, stop)::evaluate;
    }
    if (strength == Strengthening.NONE
        || task.feasibilityOnly()
        || (strength == Strengthening.IMPLIED_BOUNDS && programs.model.oracle().isPresent())) {
      return programs.values(task, strength, stop);
    }
    SecondStageSolver solver = programs.atCandidate(task, List.of());
    RecourseValues plain = new RecourseValues(solver, task, stop);
    int variables = programs.model.core().firstVariables();
    boolean isPlan =
        !solver.stage.hasIntegers && programs.model.isIntegral(task.candidate().dense(variables));
    CutAndProject cuts =
        new CutAndProject(solver, programs.memory, task.candidate(), strength, isPlan, stop);
    Function<Task.Slice, SliceResult> projected =
        slice -> cuts.evaluate(slice).orElseGet(() -> plain.evaluate(slice));
    if (strength == Strengthening.PROJECTED_SPLIT && !isPlan) {
      ProjectedSplits splits = new ProjectedSplits(solver, task, stop);
      return slice -> StrengthenedCutSum.sum(slice, variables, plain::evaluate, splits);
    }
    if (strength == Strengthening.LAGRANGIAN && !isPlan) {
      LagrangianCuts lagrangian =
          new LagrangianCuts(
              programs.withFirstStage(), programs.model, programs.memory, task, stop);
      return slice -> StrengthenedCutSum.sum(slice, variables, projected, lagrangian);
    }
    return projected;
  }
}
