package dev.recourse.cli.server;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.family.ProblemFamilies;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.recourse.RecourseEvaluator;
import dev.recourse.stochastic.task.Task;
import java.util.List;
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
    Thread thread = new Thread(this::run, "warm-up");
    thread.setDaemon(true);
    thread.start();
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
        evaluator.evaluate(task(Task.Kind.RELAXED, open, model.scenarios()), "", () -> stopped);
        evaluator.evaluate(task(Task.Kind.EXACT, open, EXACT_SCENARIOS), "", () -> stopped);
      }
    } catch (CancellationException connected) {
      // Real tasks carry on from here.
    }
  }

  private static Task task(Task.Kind kind, SparseVector candidate, int scenarios) {
    double none = Double.POSITIVE_INFINITY;
    return new Task(kind, candidate, List.of(new Task.Slice(0, scenarios, none)), none, false);
  }
}
