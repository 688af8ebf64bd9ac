package dev.recourse.stochastic.model;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The equally likely scenarios of a sample, drawn again whenever they are needed. Only continuous
 * draws are kept, while they are few, since inverting their distributions is slow.
 */
final class SampledScenarios implements ScenarioSelection {
  private static final long MOST_KEPT = 1 << 21;

  private final SampleKey sample;
  private final int size;
  private final UniformStream uniforms;
  private final Outcome[][] blocks;

  /** By block and outcome: the probability up to and including it. */
  private final double[][] cumulative;

  private final List<ContinuousEntry> continuous;
  private final List<DoubleUnaryOperator> quantiles;
  private final AtomicReferenceArray<double @Nullable []> kept;

  SampledScenarios(Distribution whole, SampleKey sample) {
    this.sample = sample;
    size = sample.size();
    blocks =
        whole.blocks().stream()
            .map(block -> block.toArray(Outcome[]::new))
            .toArray(Outcome[][]::new);
    cumulative = Stream.of(blocks).map(SampledScenarios::cumulate).toArray(double[][]::new);
    continuous = whole.continuous();
    quantiles = continuous.stream().map(ContinuousEntry::quantiles).toList();
    uniforms = new UniformStream(sample, blocks.length + continuous.size());
    kept =
        new AtomicReferenceArray<>(
            continuous.isEmpty() ? 0 : (int) Math.min(size, MOST_KEPT / (continuous.size() + 2)));
  }

  @Override
  public int count() {
    return size;
  }

  @Override
  public double probability(int scenario) {
    return 1.0 / size;
  }

  @Override
  public int outcome(int scenario, int block) {
    return firstReaching(cumulative[block], Math.nextUp(uniforms.of(scenario, block)));
  }

  /** Returns the first index at which rising sums reach a level, or else the last index. */
  static int firstReaching(double[] sums, double level) {
    int low = 0;
    for (int high = sums.length - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (sums[middle] >= level) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  @Override
  public void apply(int scenario, double[] values) {
    for (int block = 0; block < blocks.length; block++) {
      blocks[block][outcome(scenario, block)].applyTo(values);
    }
    if (!continuous.isEmpty()) {
      double[] draws = draws(scenario);
      for (int index = 0; index < draws.length; index++) {
        values[continuous.get(index).entry()] = continuous.get(index).valueAt(draws[index]);
      }
    }
  }

  @Override
  public ScenarioSelection from(Distribution other) {
    return new SampledScenarios(other, sample);
  }

  private double[] draws(int scenario) {
    double[] draws = scenario < kept.length() ? kept.get(scenario) : null;
    if (draws == null) {
      draws = new double[continuous.size()];
      for (int index = 0; index < draws.length; index++) {
        draws[index] =
            continuous.get(index).tied()
                ? draws[index - 1]
                : quantiles.get(index).applyAsDouble(uniforms.of(scenario, blocks.length + index));
      }
      if (scenario < kept.length()) {
        kept.set(scenario, draws);
      }
    }
    return draws;
  }

  /** Dividing by the total keeps rounding from ever choosing an outcome of probability zero. */
  private static double[] cumulate(Outcome[] block) {
    double[] sums = new double[block.length];
    double sum = 0;
    for (int place = 0; place < sums.length; place++) {
      sum += block[place].probability();
      sums[place] = sum;
    }
    double total = sum;
    return Arrays.stream(sums).map(part -> part / total).toArray();
  }
}
