package dev.recourse.stochastic.recourse;

import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.backend.TunedLp;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.mip.SmallMip;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.task.Effort;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.Function;

/**
 * Runs the tasks of one model, on one thread at a time. The basis that it keeps between scenarios
 * and tasks makes it faster, and no result depends on it for being right.
 */
public final class RecourseEvaluator implements AutoCloseable {
  private static final int PIVOTS_BETWEEN_CHECKS = 2000;

  private final SecondStage stage;
  private final LpSolver lp;
  private final SmallMip mip;
  private final double[] candidate;
  private final double[] slope;
  private long solves;
  private long integerSolves;

  public RecourseEvaluator(TwoStageModel model) {
    this(model, TunedLp::new);
  }

  /** Uses the LP back end that {@code backEnd} attaches. */
  public RecourseEvaluator(TwoStageModel model, Function<LpModel, LpSolver> backEnd) {
    stage = new SecondStage(model);
    lp = backEnd.apply(stage.lp);
    mip = new SmallMip(lp, stage.integer);
    candidate = new double[model.core().firstVariables()];
    slope = new double[candidate.length];
  }

  /**
   * Returns the task's result, signed by {@code worker}.
   *
   * @throws CancellationException if {@code stop} is raised first
   */
  public TaskResult evaluate(Task task, String worker, StopSignal stop) {
    long start = System.nanoTime();
    long fallbacks = mip.fallbacks();
    long handovers = mip.handovers();
    solves = 0;
    integerSolves = 0;
    Arrays.setAll(candidate, task.candidate()::at);
    stage.setCandidate(task.kind() == Task.Kind.BOUND ? null : candidate);
    List<SliceResult> results = new ArrayList<>();
    double excess = 0;
    for (Task.Slice slice : task.slices()) {
      SliceResult result = evaluate(task, slice, stop);
      results.add(result);
      if (!(result instanceof SliceResult.Value value)) {
        break;
      }
      excess += Math.max(0, value.exact().orElse(value.relaxed()) - slice.floor());
      if (excess > task.allowance()) {
        break;
      }
    }
    Effort effort =
        new Effort(
            solves,
            integerSolves,
            mip.fallbacks() - fallbacks,
            mip.handovers() - handovers,
            (System.nanoTime() - start) / 1e9);
    return new TaskResult(worker, results, effort);
  }

  @Override
  public void close() {
    lp.close();
  }

  private SliceResult evaluate(Task task, Task.Slice slice, StopSignal stop) {
    Arrays.fill(slope, 0);
    double relaxed = 0;
    double exact = 0;
    boolean isExact = task.kind() != Task.Kind.BOUND;
    for (int scenario = slice.first(); scenario < slice.end(); scenario++) {
      double probability = stage.load(scenario, task.feasibilityOnly());
      LpStatus status = solveRelaxation(stop);
      if (status == LpStatus.UNBOUNDED) {
        return new SliceResult.Unbounded(scenario);
      }
      if (status == LpStatus.INFEASIBLE) {
        Arrays.fill(slope, 0);
        stage.addSlope(lp, 1, slope);
        return new SliceResult.Infeasible(scenario, lp.objective(), SparseVector.of(slope));
      }
      relaxed += probability * (lp.objective() + stage.constant());
      stage.addSlope(lp, probability, slope);
      if (isExact && !mip.acceptRelaxation()) {
        isExact = task.kind() == Task.Kind.EXACT;
        if (isExact && !solveInteger(stop)) {
          return new SliceResult.Infeasible(scenario, 0, SparseVector.EMPTY);
        }
      }
      if (isExact) {
        exact += probability * (mip.objective() + stage.constant());
      }
    }
    return new SliceResult.Value(
        relaxed,
        SparseVector.of(slope),
        isExact ? OptionalDouble.of(exact) : OptionalDouble.empty());
  }

  private LpStatus solveRelaxation(StopSignal stop) {
    solves++;
    while (!stop.isRaised()) {
      LpStatus status = lp.solve(Double.POSITIVE_INFINITY, PIVOTS_BETWEEN_CHECKS);
      if (status != LpStatus.ITERATION_LIMIT) {
        return status;
      }
    }
    throw new CancellationException();
  }

  /** Returns whether the integer program is feasible. */
  private boolean solveInteger(StopSignal stop) {
    integerSolves++;
    return switch (mip.solve(stop)) {
      case OPTIMAL -> true;
      case INFEASIBLE -> false;
      case STOPPED -> throw new CancellationException();
      case UNBOUNDED_RELAXATION -> throw new SolverFailure("a solved LP was then called unbounded");
    };
  }
}
