package dev.recourse.stochastic.study;

import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.SampleKey;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.Locale;

/**
 * The samples of a run. They follow from the seed alone.
 *
 * @param samples the scenarios of each replication
 * @param evaluationSamples the scenarios on which a plan is evaluated
 */
public record SamplingSettings(
    long seed, int samples, int replications, int evaluationSamples, boolean latinHypercube) {
  public static final int USUAL_SAMPLES = 1000;
  public static final int USUAL_REPLICATIONS = 10;
  public static final int USUAL_EVALUATION_SAMPLES = 20_000;
  public static final int MOST_REPLICATIONS = 10_000;

  /**
   * The scenarios of one Latin hypercube are not independent, so a standard error needs several.
   */
  private static final int BATCHES = 20;

  /**
   * Screening takes a share of the evaluation's size, but this many scenarios where that allows.
   */
  private static final int LEAST_SCREENING = 2000;

  private static final int SCREENING_DIVISOR = 4;

  /** The random streams of the other samples. Replications have those from zero up. */
  private static final int SCREENING = -1;

  private static final int EVALUATION = -2;
  private static final int FORESIGHT = -3;

  /** Checks the sizes, and throws {@link BadInput} if one is out of range. */
  public SamplingSettings {
    require("samples", samples, 1, Distribution.MOST_SCENARIOS);
    require("replications", replications, 1, MOST_REPLICATIONS);
    require("evaluation samples", evaluationSamples, 2, Distribution.MOST_SCENARIOS);
  }

  SampleKey replication(int index) {
    return new SampleKey(seed, index, samples, latinHypercube ? 1 : 0);
  }

  SampleKey screening() {
    int size =
        Math.max(
            Math.min(evaluationSamples, LEAST_SCREENING), evaluationSamples / SCREENING_DIVISOR);
    return new SampleKey(seed, SCREENING, size, latinHypercube ? 1 : 0);
  }

  SampleKey evaluation() {
    int batches = latinHypercube ? Math.min(BATCHES, evaluationSamples) : 0;
    return new SampleKey(seed, EVALUATION, evaluationSamples, batches);
  }

  SampleKey foresight(int most) {
    return new SampleKey(seed, FORESIGHT, Math.max(2, Math.min(most, samples)), 0);
  }

  /** Returns whether a plan is evaluated on every scenario, since they are fewer than a sample. */
  boolean evaluatesExactly(TwoStageModel model) {
    return model.distribution().whyNotListed().isEmpty() && model.scenarios() <= evaluationSamples;
  }

  private static void require(String name, int value, int least, int most) {
    if (value < least || value > most) {
      String range = String.format(Locale.ROOT, "from %d to %,d", least, most);
      throw new BadInput("the number of " + name + " must be " + range + ", not " + value);
    }
  }
}
