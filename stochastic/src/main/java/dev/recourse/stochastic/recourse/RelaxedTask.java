package dev.recourse.stochastic.recourse;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.task.CommonCut;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Strengthening;
import dev.recourse.stochastic.task.Task;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Asks for the cost of the recourse's LP relaxation, and its cut.
 *
 * @param rows the common cuts of D², which are added to every scenario's relaxation
 * @param blocks if not zero, a cut is also wanted for each of so many blocks. Where the recourse
 *     has fewer, these come from its relaxation without {@code CouplingRows}.
 */
public record RelaxedTask(List<CommonCut> rows, Strengthening strength, int blocks)
    implements ScenarioTask {
  public RelaxedTask(List<CommonCut> rows, Strengthening strength) {
    this(rows, strength, 0);
  }

  public RelaxedTask(Strengthening strength) {
    this(List.of(), strength);
  }

  @Override
  public Function<Task.Slice, SliceResult> solver(
      Task task, RecourseEvaluator evaluator, StopSignal stop) {
    Optional<SecondStageSolver> uncoupled =
        rows.isEmpty()
                && !task.feasibilityOnly()
                && (strength == Strengthening.IMPLIED_BOUNDS || strength == Strengthening.GMI)
            ? evaluator.uncoupledAtCandidate(task, blocks)
            : Optional.empty();
    if (uncoupled.isEmpty()) {
      return whole(task, evaluator, stop);
    }
    Function<Task.Slice, SliceResult> coupled =
        new RelaxedTask(Strengthening.IMPLIED_BOUNDS).whole(task, evaluator, stop);
    double[] candidate = task.candidate().dense(evaluator.model.core().firstVariables());
    CutAndProject byBlock =
        new CutAndProject(
            uncoupled.get(),
            evaluator.cache,
            candidate,
            this,
            evaluator.model.isIntegral(candidate),
            stop);
    return slice -> {
      SliceResult result = coupled.apply(slice);
      return result instanceof SliceResult.Value value
              && byBlock.evaluate(slice).orElse(null) instanceof SliceResult.Value relaxed
          ? value.withBlocksOf(relaxed)
          : result;
    };
  }

  private Function<Task.Slice, SliceResult> whole(
      Task task, RecourseEvaluator evaluator, StopSignal stop) {
    if (!rows.isEmpty() && evaluator.model.oracle().isEmpty()) {
      return new RecourseValues(evaluator.atCandidate(task, rows), task, stop)::evaluate;
    }
    if (strength == Strengthening.NONE
        || task.feasibilityOnly()
        || (strength == Strengthening.IMPLIED_BOUNDS && evaluator.model.oracle().isPresent())) {
      return evaluator.values(task, strength, stop);
    }
    SecondStageSolver solver =
        strength == Strengthening.PROJECTED_SPLIT
            ? evaluator.atCandidate(task, List.of())
            : evaluator.tightenedAtCandidate(task);
    RecourseValues plain = new RecourseValues(solver, task, stop);
    double[] candidate = task.candidate().dense(evaluator.model.core().firstVariables());
    boolean isPlan = !solver.stage.hasIntegers && evaluator.model.isIntegral(candidate);
    CutAndProject cuts = new CutAndProject(solver, evaluator.cache, candidate, this, isPlan, stop);
    Function<Task.Slice, SliceResult> projected =
        slice -> cuts.evaluate(slice).orElseGet(() -> plain.evaluate(slice));
    if (strength == Strengthening.PROJECTED_SPLIT && !isPlan) {
      ProjectedSplits splits = new ProjectedSplits(solver, candidate, stop);
      return slice -> sumImproved(slice, candidate.length, plain::evaluate, splits::improve);
    }
    if (strength == Strengthening.LAGRANGIAN && !isPlan) {
      LagrangianCuts lagrangian = new LagrangianCuts(evaluator, candidate, stop);
      return slice -> sumImproved(slice, candidate.length, projected, lagrangian::improve);
    }
    return projected;
  }

  /** Takes each scenario's {@code plain} cut, has it raised by {@code improve}, and sums them. */
  private static SliceResult sumImproved(
      Task.Slice slice,
      int variables,
      Function<Task.Slice, SliceResult> plain,
      BiFunction<Integer, SliceResult.Value, SliceResult> improve) {
    double relaxed = 0;
    double[] slope = new double[variables];
    for (int scenario = slice.first(); scenario < slice.end(); scenario++) {
      SliceResult result = plain.apply(new Task.Slice(scenario, scenario + 1, slice.floor()));
      if (result instanceof SliceResult.Value value) {
        result = improve.apply(scenario, value);
      }
      if (!(result instanceof SliceResult.Value cut)) {
        return result;
      }
      relaxed += cut.relaxed();
      for (int entry = 0; entry < cut.slope().size(); entry++) {
        slope[cut.slope().index(entry)] += cut.slope().value(entry);
      }
    }
    return new SliceResult.Value(relaxed, SparseVector.of(slope), OptionalDouble.empty());
  }
}
