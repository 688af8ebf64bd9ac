package dev.recourse.stochastic.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The product of independent blocks, each a list of outcomes, and of continuous entries. Without
 * the latter, a scenario is an index into that product, and is put together only when it is needed.
 *
 * @param blocks no two set the same entry, and the probabilities of each sum to one
 */
public record Distribution(
    List<RandomEntry> entries, List<List<Outcome>> blocks, List<ContinuousEntry> continuous) {
  /** The most scenarios that are solved one by one. */
  public static final int MOST_SCENARIOS = 10_000_000;

  public Distribution {
    entries = List.copyOf(entries);
    blocks = blocks.stream().map(List::copyOf).toList();
    continuous = List.copyOf(continuous);
  }

  /** Makes a finite distribution. */
  public Distribution(List<RandomEntry> entries, List<List<Outcome>> blocks) {
    this(entries, blocks, List.of());
  }

  /** Returns why the scenarios cannot be listed one by one, if they cannot. */
  public Optional<String> whyNotListed() {
    if (!continuous.isEmpty()) {
      return Optional.of("it has a continuous distribution (" + continuous.get(0).law() + ")");
    }
    if (count().compareTo(BigInteger.valueOf(MOST_SCENARIOS)) > 0) {
      return Optional.of(
          String.format(
              Locale.ROOT,
              "it has %.3g scenarios, and the limit is %,d",
              new BigDecimal(count()),
              MOST_SCENARIOS));
    }
    return Optional.empty();
  }

  /** Returns the names of a scenario's outcomes, as the input has them. */
  public String name(int scenario) {
    Deque<String> names = new ArrayDeque<>();
    int rest = scenario;
    for (int index = blocks.size() - 1; index >= 0; index--) {
      List<Outcome> block = blocks.get(index);
      names.push(outcomeAt(block, rest).name());
      rest /= block.size();
    }
    names.removeIf(String::isEmpty);
    return String.join(", ", names);
  }

  /** Returns the number of combinations of outcomes, which can be far beyond a long. */
  public BigInteger count() {
    BigInteger count = BigInteger.ONE;
    for (List<Outcome> block : blocks) {
      count = count.multiply(BigInteger.valueOf(block.size()));
    }
    return count;
  }

  /**
   * Writes a scenario's differences over {@code values}, which hold the core's, and returns its
   * probability.
   */
  public double apply(int scenario, double[] values) {
    double probability = 1;
    int rest = scenario;
    for (int index = blocks.size() - 1; index >= 0; index--) {
      List<Outcome> block = blocks.get(index);
      Outcome outcome = outcomeAt(block, rest);
      rest /= block.size();
      outcome.applyTo(values);
      probability *= outcome.probability();
    }
    return probability;
  }

  /** Returns a scenario's probability. */
  public double probability(int scenario) {
    double probability = 1;
    int rest = scenario;
    for (int index = blocks.size() - 1; index >= 0; index--) {
      List<Outcome> block = blocks.get(index);
      probability *= outcomeAt(block, rest).probability();
      rest /= block.size();
    }
    return probability;
  }

  /**
   * Returns a block's outcome after some steps. It goes forwards, then backwards, as in a Gray
   * code, so that neighbouring scenarios differ in one block and one basis more often serves both.
   */
  private static Outcome outcomeAt(List<Outcome> block, int steps) {
    int place = steps % block.size();
    return block.get(steps / block.size() % 2 == 0 ? place : block.size() - 1 - place);
  }
}
