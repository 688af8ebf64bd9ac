package dev.recourse.stochastic.recourse;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.CouplingRows;
import dev.recourse.stochastic.model.RecourseBlocks;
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
 * between scenarios and tasks make it faster, and no result relies on them to be correct.
 */
public final class RecourseEvaluator implements AutoCloseable {
  /** The programs that tasks are solved on. Each is built when a task first needs it. */
  enum Program {
    RECOURSE,
    WITH_COMMON_CUTS,

    /** With the rows of {@link TightenedRecourse}. */
    TIGHTENED,
    /** The same without the {@link CouplingRows} between blocks. */
    UNCOUPLED,

    /** Both stages as one, for a caller that sets the costs itself. */
    LAGRANGIAN,
    /** Both stages as one, with the model's own costs. */
    WAIT_AND_SEE
  }

  final TwoStageModel model;
  final ScenarioCache cache;
  private final Function<LpModel, LpSolver> backEnd;
  private final Map<Program, SecondStageSolver> solvers = new EnumMap<>(Program.class);
  private final Optional<RecourseOracle> oracle;

  /** The oracle as the current task uses it, which counts its calls. */
  private Optional<OracleValues> oracleInUse = Optional.empty();

  /** The number of blocks for which a relaxation was last looked for. */
  private int uncoupledBlocks;

  public RecourseEvaluator(TwoStageModel model) {
    this(model, AutoLpSolver::new);
  }

  /** Uses the LP back end that {@code backEnd} attaches. */
  public RecourseEvaluator(TwoStageModel model, Function<LpModel, LpSolver> backEnd) {
    this(model, ScenarioCache.sharedAmong(1, model), backEnd);
  }

  /** Also shares the model's {@code cache} with the evaluators of other threads. */
  public RecourseEvaluator(
      TwoStageModel model, ScenarioCache cache, Function<LpModel, LpSolver> backEnd) {
    this.model = model;
    this.cache = cache;
    this.backEnd = backEnd;
    oracle = model.oracle().map(factory -> factory.make(model));
  }

  /**
   * Returns the result of a {@link ScenarioTask}, signed by {@code worker}.
   *
   * @throws CancellationException if {@code stop} is raised first
   */
  public TaskResult evaluate(Task task, String worker, StopSignal stop) {
    long start = System.nanoTime();
    oracleInUse = Optional.empty();
    WorkCounters before = effort();
    List<SliceResult> results = answer(task, ((ScenarioTask) task.kind()).solver(task, this, stop));

    WorkCounters time = new WorkCounters(0, 0, 0, 0, 0, 0, (System.nanoTime() - start) / 1e9);
    return new TaskResult(worker, results, effort().minus(before).plus(time));
  }

  /** Returns the work of the solvers so far, and that of the oracle in the current task. */
  private WorkCounters effort() {
    return solvers.values().stream()
        .map(SecondStageSolver::effort)
        .reduce(
            oracleInUse.map(OracleValues::effort).orElse(WorkCounters.NONE), WorkCounters::plus);
  }

  /** Returns what gives the value and the cut of a slice: the family's oracle, or else the LP. */
  Function<Task.Slice, SliceResult> values(Task task, Strengthening strength, StopSignal stop) {
    Optional<OracleValues> own = oracle(task, strength, stop);
    return own.isPresent()
        ? own.get()::evaluate
        : new RecourseValues(atCandidate(task, List.of()), task, stop)::evaluate;
  }

  /** Returns the family's oracle at the task's candidate, if it has one and costs are asked for. */
  Optional<OracleValues> oracle(Task task, Strengthening strength, StopSignal stop) {
    oracleInUse =
        oracle
            .filter(unused -> !task.feasibilityOnly())
            .map(own -> new OracleValues(own, model, task, strength != Strengthening.NONE, stop));
    return oracleInUse;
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

  /** Returns the second stage with these common cuts, at the task's candidate if it has one. */
  SecondStageSolver atCandidate(Task task, List<CommonCut> rows) {
    SecondStageSolver solver =
        solvers.computeIfAbsent(
            rows.isEmpty() ? Program.RECOURSE : Program.WITH_COMMON_CUTS,
            unused ->
                rows.isEmpty()
                    ? new SecondStageSolver(model, backEnd, cache.bases)
                    : new SecondStageSolver(model, backEnd));
    solver.stage.commonRows.set(rows);
    solver.stage.setCandidate(
        task.kind() instanceof BoundTask
            ? null
            : task.candidate().dense(model.core().firstVariables()));
    return solver;
  }

  /** Returns the second stage at the task's candidate, with the rows that tighten it if any. */
  SecondStageSolver tightenedAtCandidate(Task task) {
    Optional<TwoStageModel> tightened = cache.tightened();
    if (tightened.isEmpty()) {
      return atCandidate(task, List.of());
    }
    SecondStageSolver solver =
        solvers.computeIfAbsent(Program.TIGHTENED, unused -> derived(tightened.get(), cache.bases));
    solver.stage.setCandidate(task.candidate().dense(model.core().firstVariables()));
    return solver;
  }

  /** Returns the relaxation that has so many blocks, if the recourse itself has fewer. */
  Optional<SecondStageSolver> uncoupledAtCandidate(Task task, int blocks) {
    if (blocks > 0 && blocks != uncoupledBlocks) {
      uncoupledBlocks = blocks;
      Optional.ofNullable(solvers.remove(Program.UNCOUPLED)).ifPresent(SecondStageSolver::close);
      if (new RecourseBlocks(model).count() < blocks
          && CouplingRows.blocksWithout(model) >= blocks) {
        CouplingRows.Relaxation relaxed =
            CouplingRows.relaxed(cache.tightened().orElse(model), blocks);
        SecondStageSolver solver = derived(relaxed.model(), new ScenarioBases(0));
        solver.setBlocks(new BlockCutSums.Partition(blocks, relaxed.ofRow(), relaxed.ofColumn()));
        solvers.put(Program.UNCOUPLED, solver);
      }
    }
    Optional<SecondStageSolver> solver =
        Optional.ofNullable(blocks > 0 ? solvers.get(Program.UNCOUPLED) : null);
    solver.ifPresent(
        own -> own.stage.setCandidate(task.candidate().dense(model.core().firstVariables())));
    return solver;
  }

  private SecondStageSolver derived(TwoStageModel other, ScenarioBases bases) {
    SecondStageSolver solver = new SecondStageSolver(other, backEnd, bases);
    solver.seeksImpliedBounds = ImpliedBoundCuts.existIn(model);
    return solver;
  }

  /** Returns the solver of a program in which all variables and rows are second-stage ones. */
  SecondStageSolver asOneStage(Program program) {
    return solvers.computeIfAbsent(program, unused -> new SecondStageSolver(joined(), backEnd));
  }

  private TwoStageModel joined() {
    CoreModel core = model.core();
    return new TwoStageModel(
        new CoreModel(
            core.name(), core.sense(), core.constant(), core.variables(), core.constraints(), 0, 0),
        model.distribution());
  }
}
