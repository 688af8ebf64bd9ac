package dev.recourse.stochastic.recourse;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.RecourseOracle;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.task.CommonCut;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Strengthening;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskResult;
import dev.recourse.stochastic.task.WorkCounters;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Runs the tasks on the scenarios of one model, on one thread at a time. The bases that it keeps
 * between scenarios and tasks make it faster, and no result depends on them for being right.
 */
public final class RecourseEvaluator implements AutoCloseable {
  /** The programs that tasks are solved on. Each is built when a task first needs it. */
  private enum Program {
    RECOURSE,
    WITH_COMMON_CUTS,
    WITH_FIRST_STAGE,
    FORESEEN
  }

  private final TwoStageModel model;
  private final Function<LpModel, LpSolver> backEnd;
  private final Map<Program, SecondStageSolver> solvers = new EnumMap<>(Program.class);
  private final ScenarioCache memory;
  private final Optional<RecourseOracle> oracle;

  public RecourseEvaluator(TwoStageModel model) {
    this(model, AutoLpSolver::new);
  }

  /** Uses the LP back end that {@code backEnd} attaches. */
  public RecourseEvaluator(TwoStageModel model, Function<LpModel, LpSolver> backEnd) {
    this(model, new ScenarioCache(model), backEnd);
  }

  /** Also shares the model's {@code memory} with the evaluators of other threads. */
  public RecourseEvaluator(
      TwoStageModel model, ScenarioCache memory, Function<LpModel, LpSolver> backEnd) {
    this.model = model;
    this.memory = memory;
    this.backEnd = backEnd;
    oracle = model.oracle().map(maker -> maker.make(model));
  }

  /**
   * Returns the task's result, signed by {@code worker}.
   *
   * @throws CancellationException if {@code stop} is raised first
   */
  public TaskResult evaluate(Task task, String worker, StopSignal stop) {
    long start = System.nanoTime();
    if (oracle.isPresent() && OracleValues.takes(task)) {
      OracleValues values = new OracleValues(oracle.get(), model, task, stop);
      List<SliceResult> results = answer(task, values::evaluate);
      return new TaskResult(worker, results, values.effort((System.nanoTime() - start) / 1e9));
    }
    SecondStageSolver solver = solverFor(task);
    solvers.values().forEach(SecondStageSolver::takeEffort);
    List<SliceResult> results =
        answer(
            task,
            switch (task.kind()) {
              case BOUND, EXACT -> new RecourseValues(solver, task, stop)::evaluate;
              case RELAXED -> relaxed(solver, task, stop);
              case COSTS -> new ExactScenarioCosts(solver, task, 0, stop)::evaluate;
              case FORESIGHT ->
                  new ExactScenarioCosts(
                          solver, task, model.core().firstStageCost(SparseVector.EMPTY), stop)
                      ::evaluate;
              case WHOLE_PROBLEM ->
                  throw new IllegalArgumentException("a whole problem needs a master");
              case DIRECTION -> new DirectionCuts(solver, task, stop)::evaluate;
              case COMMON_CUT -> new CommonCutSearch(solver, task, stop)::evaluate;
              case LAGRANGIAN -> new LagrangianSubproblems(solver, model, task, stop)::evaluate;
            });
    WorkCounters effort = new WorkCounters(0, 0, 0, 0, 0, 0, (System.nanoTime() - start) / 1e9);
    for (SecondStageSolver each : solvers.values()) {
      effort = effort.plus(each.takeEffort());
    }
    return new TaskResult(worker, results, effort);
  }

  private Function<Task.Slice, SliceResult> relaxed(
      SecondStageSolver solver, Task task, StopSignal stop) {
    RecourseValues plain = new RecourseValues(solver, task, stop);
    Strengthening strengthening = task.detail().strengthening();
    if (strengthening == Strengthening.NONE
        || task.feasibilityOnly()
        || !task.detail().rows().isEmpty()) {
      return plain::evaluate;
    }
    int variables = model.core().firstVariables();
    boolean isPlan =
        !solver.stage.hasIntegers && model.isIntegral(task.candidate().dense(variables));
    CutAndProject cuts = new CutAndProject(solver, memory, task, isPlan, stop);
    Function<Task.Slice, SliceResult> projected =
        slice -> cuts.evaluate(slice).orElseGet(() -> plain.evaluate(slice));
    if (strengthening == Strengthening.PROJECTED_SPLIT && !isPlan) {
      ProjectedSplits splits = new ProjectedSplits(solver, task, stop);
      return slice -> StrengthenedCutSum.sum(slice, variables, plain::evaluate, splits);
    }
    if (strengthening == Strengthening.LAGRANGIAN && !isPlan) {
      LagrangianCuts lagrangian = new LagrangianCuts(withFirstStage(), model, memory, task, stop);
      return slice -> StrengthenedCutSum.sum(slice, variables, projected, lagrangian);
    }
    return projected;
  }

  private static List<SliceResult> answer(Task task, Function<Task.Slice, SliceResult> work) {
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
    return results;
  }

  @Override
  public void close() {
    solvers.values().forEach(SecondStageSolver::close);
  }

  private SecondStageSolver withFirstStage() {
    return solvers.computeIfAbsent(
        Program.WITH_FIRST_STAGE,
        unused -> new SecondStageSolver(LagrangianSubproblems.asOneStage(model), backEnd));
  }

  private SecondStageSolver solverFor(Task task) {
    if (task.kind() == Task.Kind.LAGRANGIAN) {
      return withFirstStage();
    }
    if (task.kind() == Task.Kind.FORESIGHT) {
      return solvers.computeIfAbsent(
          Program.FORESEEN,
          unused -> new SecondStageSolver(LagrangianSubproblems.asOneStage(model), backEnd));
    }
    List<CommonCut> rows = task.detail().rows();
    SecondStageSolver solver =
        solvers.computeIfAbsent(
            rows.isEmpty() ? Program.RECOURSE : Program.WITH_COMMON_CUTS,
            unused -> new SecondStageSolver(model, backEnd));
    solver.stage.commonRows.set(rows);
    solver.stage.setCandidate(
        task.kind() == Task.Kind.BOUND
            ? null
            : task.candidate().dense(model.core().firstVariables()));
    return solver;
  }
}
