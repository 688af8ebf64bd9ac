package dev.recourse.stochastic.task;

import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.SampleKey;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.Optional;

/**
 * The scenarios and the objective that a task is about.
 *
 * @param sample if present, its scenarios replace those of the job's distribution
 * @param means whether there is instead one scenario, in which every entry has its mean
 * @param risk if not neutral, candidates and costs are those of the {@code CvarReformulation}
 */
public record ScenarioScope(Optional<SampleKey> sample, boolean means, Risk risk) {
  /** The job's model as it is. */
  public static final ScenarioScope WHOLE = of(Optional.empty());

  /** The mean-value problem. */
  public static final ScenarioScope MEANS = new ScenarioScope(Optional.empty(), true, Risk.NEUTRAL);

  public static ScenarioScope of(SampleKey sample) {
    return of(Optional.of(sample));
  }

  /** Returns the scope of a sample, or of all the scenarios if there is none. */
  public static ScenarioScope of(Optional<SampleKey> sample) {
    return new ScenarioScope(sample, false, Risk.NEUTRAL);
  }

  public ScenarioScope under(Risk newRisk) {
    return new ScenarioScope(sample, means, newRisk);
  }

  /** Returns the job's model with these scenarios. */
  public TwoStageModel scenariosOf(TwoStageModel model) {
    return means
        ? model.atMeans()
        : sample.map(drawn -> model.over(model.distribution().sampled(drawn))).orElse(model);
  }

  /** Returns the same with repeated scenarios merged, for when their numbers do not matter. */
  public TwoStageModel problemOf(TwoStageModel model) {
    TwoStageModel scoped = scenariosOf(model);
    return scoped.over(scoped.distribution().merged());
  }
}
