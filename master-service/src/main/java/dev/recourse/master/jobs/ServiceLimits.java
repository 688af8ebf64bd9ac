package dev.recourse.master.jobs;

import dev.recourse.report.DisplayText;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Outcome;
import dev.recourse.stochastic.model.TwoStageModel;
import java.time.Duration;
import java.util.List;

/**
 * The service's limits.
 *
 * @param running how many jobs run at a time
 * @param queued how many more may wait
 * @param uploadBytes the largest request
 * @param modelSize the most variables, rows, coefficients and listed random values, together
 * @param keep how long a job is kept after it has ended
 */
public record ServiceLimits(
    int running,
    int queued,
    int uploadBytes,
    long modelSize,
    Duration keep,
    double checkpointSeconds) {
  /** The most jobs that are kept after they have ended. The oldest go first. */
  public static final int MOST_KEPT = 5000;

  /** Refuses a model that is too large. */
  void check(TwoStageModel model) {
    CoreModel core = model.core();
    long size =
        core.variables().size()
            + core.constraints().stream().mapToLong(row -> 1L + row.terms().size()).sum()
            + model.distribution().blocks().stream()
                .flatMap(List::stream)
                .mapToLong(Outcome::size)
                .sum();
    if (size > modelSize) {
      throw new RequestRefusal(
          RequestRefusal.Kind.TOO_LARGE,
          "the model has %s variables, rows, coefficients and random values, and the master's --max-model-size is %s"
              .formatted(DisplayText.whole(size), DisplayText.whole(modelSize)));
    }
  }
}
