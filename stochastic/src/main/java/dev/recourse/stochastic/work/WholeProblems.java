package dev.recourse.stochastic.work;

import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.tree.Limits;
import dev.recourse.stochastic.method.Approach;
import dev.recourse.stochastic.method.Method;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.solve.Result;
import dev.recourse.stochastic.solve.Standing;
import dev.recourse.stochastic.solve.Status;
import dev.recourse.stochastic.task.Effort;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.task.TaskResult;
import dev.recourse.stochastic.task.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;

/** Answers the tasks for which a worker is a master itself, on its own thread. */
final class WholeProblems {
  private final Workbench bench;
  private final StopSignal stop;
  private final long start = System.nanoTime();

  WholeProblems(Workbench bench, StopSignal stop) {
    this.bench = bench;
    this.stop = stop;
  }

  TaskResult solve(Task task, String worker, StopSignal hurry) {
    Terms terms =
        task.detail()
            .terms()
            .orElseThrow(() -> new SolverFailure("a whole problem came without its terms"));
    TwoStageModel problem = task.frame().problemOf(bench.model);
    Approach approach = Approach.of(terms, task.frame().risk());
    Method method = approach.methodFor(problem);
    boolean silent = method == Method.EXTENSIVE;
    Allowance allowance = new Allowance(terms, () -> stop.isRaised() || hurry.isRaised(), silent);
    Result result;
    // The extensive form has its plan costed after its time is up.
    try (TaskExecutor executor =
        new InlineExecutor(bench.forOwn(problem), silent ? stop : allowance.limits())) {
      result =
          method.solve(
              problem, approach.risk(), approach.cuts(), executor, allowance.limits(), allowance);
    }
    if (stop.isRaised()) {
      throw new CancellationException();
    }
    Standing standing = result.standing();
    Sense sense = result.sense();
    SliceResult solved =
        new SliceResult.Solved(
            ending(result),
            result.method(),
            problem.core().plan(result.firstStage()),
            standing.objective().stream()
                .map(sense::orient)
                .findAny()
                .orElse(Double.POSITIVE_INFINITY),
            standing.bound().stream().map(sense::orient).findAny().orElse(Double.NEGATIVE_INFINITY),
            standing.nodes(),
            result.statistics().iterations(),
            result.statistics().cuts(),
            seconds());
    return new TaskResult(worker, List.of(solved), standing.effort());
  }

  /** Solves each scenario of the task as a problem of its own. */
  TaskResult foresee(Task task, String worker) {
    TwoStageModel framed = task.frame().scenariosOf(bench.model);
    List<SliceResult> slices = new ArrayList<>();
    for (Task.Slice slice : task.slices()) {
      slices.add(
          new SliceResult.Each(
              IntStream.range(slice.first(), slice.end())
                  .mapToObj(scenario -> optimum(framed.over(framed.distribution().only(scenario))))
                  .toList()));
    }
    int scenarios = task.slices().stream().mapToInt(Task.Slice::size).sum();
    return new TaskResult(worker, slices, new Effort(scenarios, scenarios, 0, 0, 0, seconds()));
  }

  private double optimum(TwoStageModel problem) {
    Result result;
    try (TaskExecutor executor = new InlineExecutor(bench.forOwn(problem), stop)) {
      result =
          Method.BENDERS.solve(
              problem, executor, Limits.NONE.withInterruption(stop), standing -> {});
    }
    if (stop.isRaised()) {
      throw new CancellationException();
    }
    return result.status() == Status.UNBOUNDED
        ? Double.NEGATIVE_INFINITY
        : result.standing().objective().stream()
            .map(result.sense()::orient)
            .findAny()
            .orElse(Double.POSITIVE_INFINITY);
  }

  private static SliceResult.Ending ending(Result result) {
    return switch (result.stopReason()) {
      case CONVERGED ->
          switch (result.status()) {
            case INFEASIBLE -> SliceResult.Ending.INFEASIBLE;
            case UNBOUNDED -> SliceResult.Ending.UNBOUNDED;
            default -> SliceResult.Ending.OPTIMAL;
          };
      case TIME_LIMIT, INTERRUPTED -> SliceResult.Ending.TIME_LIMIT;
      case NODE_LIMIT -> SliceResult.Ending.NODE_LIMIT;
      case NUMERICAL_LIMIT, UNBOUNDED_RELAXATION -> SliceResult.Ending.NUMERICAL_LIMIT;
    };
  }

  private double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }
}
