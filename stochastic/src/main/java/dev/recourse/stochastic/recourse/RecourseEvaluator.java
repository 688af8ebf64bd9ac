package dev.recourse.stochastic.recourse;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.backend.TunedLp;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.task.CommonCut;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskResult;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Runs the tasks of one model, on one thread at a time. The bases that it keeps between scenarios
 * and tasks make it faster, and no result depends on them for being right.
 */
public final class RecourseEvaluator implements AutoCloseable {
  /** The programs that tasks are solved on. Each is built when a task first needs it. */
  private enum Program {
    RECOURSE,
    WITH_COMMON_CUTS,
    WITH_FIRST_STAGE
  }

  private final TwoStageModel model;
  private final Function<LpModel, LpSolver> backEnd;
  private final Map<Program, StageSolver> solvers = new EnumMap<>(Program.class);

  public RecourseEvaluator(TwoStageModel model) {
    this(model, TunedLp::new);
  }

  /** Uses the LP back end that {@code backEnd} attaches. */
  public RecourseEvaluator(TwoStageModel model, Function<LpModel, LpSolver> backEnd) {
    this.model = model;
    this.backEnd = backEnd;
  }

  /**
   * Returns the task's result, signed by {@code worker}.
   *
   * @throws CancellationException if {@code stop} is raised first
   */
  public TaskResult evaluate(Task task, String worker, StopSignal stop) {
    long start = System.nanoTime();
    StageSolver solver = solverFor(task);
    solver.takeEffort(0);
    Function<Task.Slice, SliceResult> work =
        switch (task.kind()) {
          case BOUND, RELAXED, EXACT -> new RecourseValues(solver, task, stop)::evaluate;
          case DIRECTION -> new DirectionCuts(solver, task, stop)::evaluate;
          case COMMON_CUT -> new CommonCutSearch(solver, task, stop)::evaluate;
          case LAGRANGIAN -> new LagrangianOptima(solver, model, task, stop)::evaluate;
        };
    List<SliceResult> results = new ArrayList<>();
    double excess = 0;
    for (Task.Slice slice : task.slices()) {
      SliceResult result = work.apply(slice);
      results.add(result);
      if (result instanceof SliceResult.Value value) {
        excess += Math.max(0, value.exact().orElse(value.relaxed()) - slice.floor());
      }
      if (excess > task.allowance() || result.isFailure()) {
        break;
      }
    }
    return new TaskResult(worker, results, solver.takeEffort((System.nanoTime() - start) / 1e9));
  }

  @Override
  public void close() {
    solvers.values().forEach(StageSolver::close);
  }

  private StageSolver solverFor(Task task) {
    if (task.kind() == Task.Kind.LAGRANGIAN) {
      return solvers.computeIfAbsent(
          Program.WITH_FIRST_STAGE,
          unused -> new StageSolver(LagrangianOptima.asOneStage(model), backEnd));
    }
    List<CommonCut> rows = task.detail().rows();
    StageSolver solver =
        solvers.computeIfAbsent(
            rows.isEmpty() ? Program.RECOURSE : Program.WITH_COMMON_CUTS,
            unused -> new StageSolver(model, backEnd));
    solver.stage.commonRows.set(rows);
    solver.stage.setCandidate(
        task.kind() == Task.Kind.BOUND
            ? null
            : task.candidate().dense(model.core().firstVariables()));
    return solver;
  }
}
