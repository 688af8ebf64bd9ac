package dev.recourse.cli.server;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.master.dispatch.DaemonThreads;
import dev.recourse.stochastic.family.ProblemFamilies;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.recourse.ExactTask;
import dev.recourse.stochastic.recourse.RecourseEvaluator;
import dev.recourse.stochastic.recourse.RelaxedTask;
import dev.recourse.stochastic.task.Strengthening;
import dev.recourse.stochastic.task.Task;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;

/**
 * Solves scenarios of a made-up model while a worker waits for its broker, so that the simplex is
 * compiled by the time real tasks come. It ends when it is stopped, or when there is no more to
 * gain.
 */
final class WarmUp {
  private static final int ROUNDS = 60;
  private static final int EXACT_SCENARIOS = 10;

  private volatile boolean stopped;

  WarmUp() {
    DaemonThreads.named("warm-up").newThread(this::run).start();
  }

  void stop() {
    stopped = true;
  }

  private void run() {
    ProblemFamilies.listed().forEach(family -> family.warmUpModel().ifPresent(this::solve));
  }

  private void solve(TwoStageModel model) {
    try (RecourseEvaluator evaluator = new RecourseEvaluator(model)) {
      SplittableRandom random = new SplittableRandom(1);
      for (int round = 0; round < ROUNDS; round++) {
        SparseVector open =
            SparseVector.of(
                random.ints(model.core().firstVariables(), 0, 2).asDoubleStream().toArray());
        evaluator.evaluate(
            Task.of(new RelaxedTask(Strengthening.NONE), open, 0, model.scenarios()),
            "",
            () -> stopped);
        evaluator.evaluate(Task.of(new ExactTask(), open, 0, EXACT_SCENARIOS), "", () -> stopped);
      }
    } catch (CancellationException connected) {
      // Real tasks carry on from here.
    }
  }
}
