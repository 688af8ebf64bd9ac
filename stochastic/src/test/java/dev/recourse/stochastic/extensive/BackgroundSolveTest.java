package dev.recourse.stochastic.extensive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.highs.HighsSolve;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.PointCheck;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.outside.OutsideProblem;
import dev.recourse.engine.outside.OutsideProgress;
import dev.recourse.engine.outside.OutsideSolver;
import dev.recourse.engine.scip.ScipSolve;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

class BackgroundSolveTest {
  /** Takes every report, and stops the solver once it has a solution and has begun its tree. */
  private static final class Recorder implements BackgroundSolve.Observer {
    final List<OutsideProgress> taken = new ArrayList<>();

    @Override
    public boolean isDue(OutsideProgress progress) {
      return true;
    }

    @Override
    public boolean take(OutsideProgress progress) {
      taken.add(progress);
      return progress.best().isEmpty()
          || progress.pivots() == 0
          || Double.isInfinite(progress.bound());
    }

    @Override
    public void waiting(OutsideProgress progress) {}
  }

  /** Returns a knapsack with several rows, which no solver settles in its presolve. */
  private static OutsideProblem knapsack() {
    Random random = new Random(1);
    LpModel model = new LpModel();
    BitSet integers = new BitSet();
    for (int item = 0; item < 30; item++) {
      integers.set(model.addColumn(-50 - random.nextInt(50), 0, 1));
    }
    for (int row = 0; row < 5; row++) {
      model.addRow(SparseVector.of(random.ints(30, 1, 100).asDoubleStream().toArray()), 0, 500);
    }
    double none = Double.POSITIVE_INFINITY;
    return new OutsideProblem(model, integers, Optional.empty(), none, 0, Long.MAX_VALUE, none);
  }

  @Test
  void eachSolverReportsAsItGoesAndStopsAtTheSamePlaceEveryTime() {
    OutsideProblem problem = knapsack();
    for (OutsideSolver solver : List.<OutsideSolver>of(HighsSolve::solve, ScipSolve::solve)) {
      OutsideProgress end = BackgroundSolve.run(solver, problem, StopSignal.NEVER, new Recorder());

      assertThat(end.complete()).isFalse();
      assertThat(end.bound()).isFinite().isLessThan(end.cost());
      assertThat(PointCheck.cost(problem.model(), end.best().orElseThrow().dense(30)))
          .isCloseTo(end.cost(), within(1e-6));
      assertThat(BackgroundSolve.run(solver, problem, StopSignal.NEVER, new Recorder()))
          .isEqualTo(end);
    }
  }

  @Test
  void aSolverThatHeedsNothingIsLeftBehind() {
    Semaphore released = new Semaphore(0);
    OutsideProgress reached = OutsideProgress.START.advanced(3, 1, 1);
    OutsideSolver stuck =
        (problem, goesOn) -> {
          boolean unused = goesOn.test(reached);
          released.acquireUninterruptibly();
          return OutsideProgress.START;
        };
    Recorder recorder = new Recorder();

    assertThat(BackgroundSolve.run(stuck, knapsack(), () -> !recorder.taken.isEmpty(), recorder))
        .isEqualTo(reached);
    released.release();
  }
}
