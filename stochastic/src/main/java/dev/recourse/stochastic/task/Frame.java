package dev.recourse.stochastic.task;

import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.Sample;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.Optional;

/**
 * The scenarios and the objective that a task is about.
 *
 * @param sample stands in for the job's distribution
 * @param means whether there is instead one scenario, in which every entry has its mean
 * @param risk if not neutral, candidates and costs are those of the {@code RiskForm}
 */
public record Frame(Optional<Sample> sample, boolean means, Risk risk) {
  /** The job's model as it is. */
  public static final Frame WHOLE = new Frame(Optional.empty(), false, Risk.NEUTRAL);

  /** The mean-value problem. */
  public static final Frame MEANS = new Frame(Optional.empty(), true, Risk.NEUTRAL);

  public static Frame of(Sample sample) {
    return new Frame(Optional.of(sample), false, Risk.NEUTRAL);
  }

  public Frame under(Risk newRisk) {
    return new Frame(sample, means, newRisk);
  }

  /** Returns the job's model with these scenarios. */
  public TwoStageModel scenariosOf(TwoStageModel model) {
    return means
        ? model.atMeans()
        : sample.map(drawn -> model.over(model.distribution().sampled(drawn))).orElse(model);
  }

  /** Returns the same with repeated scenarios merged, for when their numbers do not matter. */
  public TwoStageModel problemOf(TwoStageModel model) {
    TwoStageModel framed = scenariosOf(model);
    return framed.over(framed.distribution().merged());
  }
}
