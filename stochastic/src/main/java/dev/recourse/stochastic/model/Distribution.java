package dev.recourse.stochastic.model;

import java.math.BigInteger;
import java.util.List;

/**
 * A finite distribution: the product of independent blocks, each a list of outcomes. A scenario is
 * an index into that product, and is put together only when it is needed.
 *
 * @param blocks no two set the same entry, and the probabilities of each sum to one
 */
public record Distribution(List<RandomEntry> entries, List<List<Outcome>> blocks) {
  /** The most scenarios that are solved one by one. */
  public static final int MOST_SCENARIOS = 10_000_000;

  public Distribution {
    entries = List.copyOf(entries);
    blocks = blocks.stream().map(List::copyOf).toList();
  }

  /** Returns the number of scenarios, which can be far beyond a long. */
  public BigInteger count() {
    BigInteger count = BigInteger.ONE;
    for (List<Outcome> block : blocks) {
      count = count.multiply(BigInteger.valueOf(block.size()));
    }
    return count;
  }

  /**
   * Writes a scenario's differences over {@code values}, which hold the core's, and returns its
   * probability. Neighbouring scenarios differ in the last block.
   */
  public double apply(int scenario, double[] values) {
    double probability = 1;
    int rest = scenario;
    for (int index = blocks.size() - 1; index >= 0; index--) {
      List<Outcome> block = blocks.get(index);
      Outcome outcome = block.get(rest % block.size());
      rest /= block.size();
      outcome.applyTo(values);
      probability *= outcome.probability();
    }
    return probability;
  }
}
