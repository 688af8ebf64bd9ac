package dev.recourse.stochastic.model;

import java.util.Map;
import java.util.TreeMap;

/** Some scenarios of a list, with probabilities of their own. */
final class ScenarioSubset implements ScenarioSelection {
  private final Distribution whole;
  private final int[] scenarios;
  private final double[] probabilities;

  ScenarioSubset(Distribution whole, int[] scenarios, double[] probabilities) {
    this.whole = whole;
    this.scenarios = scenarios;
    this.probabilities = probabilities;
  }

  /** Returns the distinct scenarios of a sample of blocks, in the order of their outcomes. */
  static ScenarioSubset distinct(Distribution sample) {
    Map<Long, int[]> firstAndCount = new TreeMap<>();
    int size = sample.count().intValueExact();
    for (int scenario = 0; scenario < size; scenario++) {
      long key = 0;
      for (int block = 0; block < sample.blocks().size(); block++) {
        key = key * sample.blocks().get(block).size() + sample.outcome(scenario, block);
      }
      int first = scenario;
      firstAndCount.computeIfAbsent(key, unused -> new int[] {first, 0})[1]++;
    }
    return new ScenarioSubset(
        sample,
        firstAndCount.values().stream().mapToInt(pair -> pair[0]).toArray(),
        firstAndCount.values().stream().mapToDouble(pair -> (double) pair[1] / size).toArray());
  }

  @Override
  public int count() {
    return scenarios.length;
  }

  @Override
  public double probability(int scenario) {
    return probabilities[scenario];
  }

  @Override
  public int outcome(int scenario, int block) {
    return whole.outcome(scenarios[scenario], block);
  }

  @Override
  public void apply(int scenario, double[] values) {
    whole.apply(scenarios[scenario], values);
  }

  @Override
  public ScenarioSelection from(Distribution other) {
    Distribution list = whole.selection().map(inner -> other.with(inner.from(other))).orElse(other);
    return new ScenarioSubset(list, scenarios, probabilities);
  }
}
