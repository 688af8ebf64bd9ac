package dev.recourse.stochastic.recourse;

import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.SavedBounds;
import dev.recourse.engine.mip.SmallMip;
import dev.recourse.engine.presolve.PresolvedLp;
import dev.recourse.stochastic.model.RecourseBlocks;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.task.WorkCounters;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A second stage, the solvers that keep their bases on it, and a count of their work. */
final class SecondStageSolver implements AutoCloseable {
  /** The share of the terms of Tx by which a row may be missed, since x comes rounded. */
  private static final double ROUNDING = 4 * Tolerances.VIOLATION;

  final SecondStageLp stage;
  final LpSolver lp;
  final SmallMip mip;

  /** Varies the splits that are tried, also at a candidate that comes again. */
  final SplittableRandom random = new SplittableRandom(1);

  private final Function<LpModel, LpSolver> backEnd;
  private final StartChoice starts;
  private final TwoStageModel model;
  private @Nullable RecourseBlocks ownBlocks;
  private BlockCutSums.Partition partition = new BlockCutSums.Partition(0, new int[0], new int[0]);
  private @Nullable ImpliedBoundCuts impliedBounds;
  private @Nullable SplitHull splitHull;

  /** It may be cleared before the first use, for a model that is known to have none. */
  boolean seeksImpliedBounds = true;

  /** The work of making cuts, which no solver counts. */
  long otherWork;

  private long solves;
  private long integerSolves;
  private long bunched;

  SecondStageSolver(TwoStageModel model, Function<LpModel, LpSolver> backEnd) {
    this(model, backEnd, new ScenarioBases(0));
  }

  /** Also starts scenarios from their own {@code bases}, where that pays. */
  SecondStageSolver(TwoStageModel model, Function<LpModel, LpSolver> backEnd, ScenarioBases bases) {
    this.model = model;
    this.backEnd = backEnd;
    stage = new SecondStageLp(model);
    // A search on integers changes bounds at every node, and would pay for passing each one on.
    // It also measures slower from scenarios' own bases.
    lp = stage.hasIntegers ? backEnd.apply(stage.lp) : PresolvedLp.attach(stage.lp, backEnd);
    starts = new StartChoice(lp, stage.hasIntegers ? new ScenarioBases(0) : bases);
    mip = new SmallMip(lp, stage.integer);
  }

  /** Has cuts summed by these blocks, which no row may join. */
  void setBlocks(BlockCutSums.Partition blocks) {
    partition = blocks;
  }

  /** Returns new sums for so many blocks, unless that is none or more than the recourse has. */
  Optional<BlockCutSums> blockSums(int blocks) {
    if (blocks > 0 && partition.count() != blocks) {
      RecourseBlocks all = ownBlocks == null ? new RecourseBlocks(model) : ownBlocks;
      ownBlocks = all;
      if (blocks <= all.count()) {
        partition = new BlockCutSums.Partition(blocks, all.ofRows(blocks), all.ofColumns(blocks));
      }
    }
    return blocks > 0 && partition.count() == blocks
        ? Optional.of(new BlockCutSums(stage, partition))
        : Optional.empty();
  }

  ImpliedBoundCuts impliedBounds() {
    if (impliedBounds == null) {
      impliedBounds = new ImpliedBoundCuts(stage, seeksImpliedBounds);
    }
    return impliedBounds;
  }

  /**
   * Returns the split hull of the loaded scenario. It keeps its basis while the matrix is the same.
   */
  SplitHull splitHull() {
    LpModel both = stage.withFirstStage(stage.lp::lower, stage.lp::upper);
    if (splitHull != null && !splitHull.load(both)) {
      splitHull.close();
      splitHull = null;
    }
    if (splitHull == null) {
      splitHull = new SplitHull(both, stage.technology.columns(), backEnd);
    }
    return splitHull;
  }

  /** Solves the loaded scenario's LP without its rows, which may give minus infinity. */
  double boundWithoutRows() {
    double bound = stage.costAtCheapestBounds();
    solves += Double.isFinite(bound) ? 1 : 0;
    return bound;
  }

  /** Solves the LP of a scenario that has just been loaded. */
  LpStatus solveScenario(StopSignal stop) {
    starts.beforeSolve(stage.scenario);
    long pivots = lp.iterations();
    LpStatus status = solveAgain(stop);
    starts.afterSolve(stage.scenario);
    solves++;
    bunched += lp.iterations() == pivots ? 1 : 0;
    return status;
  }

  /** Does the same with the first stage fixed at values that may have been rounded. */
  LpStatus solveAtCandidate(StopSignal stop) {
    LpStatus status = solveScenario(stop);
    return status == LpStatus.INFEASIBLE && !stage.hasIntegers ? forgiveRounding(stop) : status;
  }

  /**
   * Solves an infeasible LP again with slightly wider rows, if its proof is so narrow that the
   * master would take the cut for satisfied. An optimal x often lies right on such a cut.
   */
  private LpStatus forgiveRounding(StopSignal stop) {
    double[] widths = new double[stage.lp.rows()];
    double forgivable = 0;
    for (int row : stage.linkedRows) {
      widths[row] = ROUNDING * stage.continuousShiftSize(row);
      forgivable += Math.abs(lp.dual(row)) * widths[row];
    }
    if (lp.objective() >= forgivable) {
      return LpStatus.INFEASIBLE;
    }
    SavedBounds saved = new SavedBounds(stage.lp);
    try {
      for (int row : stage.linkedRows) {
        stage.lp.setRowBounds(
            row, stage.lp.rowLower(row) - widths[row], stage.lp.rowUpper(row) + widths[row]);
      }
      return solveAgain(stop);
    } finally {
      saved.restore();
    }
  }

  /** Solves the LP, or throws a {@link CancellationException} if it is stopped first. */
  LpStatus solveAgain(StopSignal stop) {
    LpStatus status =
        stop.isRaised() ? LpStatus.ITERATION_LIMIT : lp.solve(Double.POSITIVE_INFINITY, stop);
    if (status == LpStatus.ITERATION_LIMIT) {
      throw new CancellationException();
    }
    return status;
  }

  /**
   * Solves the integer program of an LP that has an optimum, and returns whether it is feasible.
   */
  boolean solveInteger(StopSignal stop) {
    integerSolves++;
    return switch (mip.solve(stop)) {
      case OPTIMAL -> true;
      case INFEASIBLE -> false;
      case STOPPED -> throw new CancellationException();
      case UNBOUNDED_RELAXATION ->
          throw new NumericalFailure("a solved LP was then called unbounded");
    };
  }

  /** Returns all the work so far, without its time. */
  WorkCounters effort() {
    return new WorkCounters(
        solves,
        integerSolves,
        mip.fallbacks(),
        mip.handovers(),
        bunched,
        mip.work() + otherWork,
        0);
  }

  @Override
  public void close() {
    lp.close();
    if (splitHull != null) {
      splitHull.close();
    }
  }
}
