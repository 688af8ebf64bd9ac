package dev.recourse.stochastic.model;

import dev.recourse.engine.Tolerances;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The product of independent blocks, each a list of outcomes, and of continuous entries. Without
 * the latter, a scenario is an index into that product, and is put together only when it is needed.
 *
 * @param blocks no two set the same entry, and the probabilities of each sum to one
 * @param selection if present, these are the scenarios
 */
public record Distribution(
    List<RandomEntry> entries,
    List<List<Outcome>> blocks,
    List<ContinuousEntry> continuous,
    Optional<ScenarioSelection> selection) {
  /** The most scenarios that are solved one by one. */
  public static final int MOST_SCENARIOS = 10_000_000;

  /** A sample is searched for repeats unless there are this many times more scenarios. */
  private static final int SPARSE_SAMPLE = 100;

  public Distribution {
    entries = List.copyOf(entries);
    blocks = blocks.stream().map(List::copyOf).toList();
    continuous = List.copyOf(continuous);
  }

  /** Makes a distribution with all its scenarios. */
  public Distribution(
      List<RandomEntry> entries, List<List<Outcome>> blocks, List<ContinuousEntry> continuous) {
    this(entries, blocks, continuous, Optional.empty());
  }

  /** Makes a finite distribution. */
  public Distribution(List<RandomEntry> entries, List<List<Outcome>> blocks) {
    this(entries, blocks, List.of());
  }

  /** Returns why the scenarios cannot be listed one by one, if they cannot. */
  public Optional<String> whyNotListed() {
    if (selection.isEmpty() && !continuous.isEmpty()) {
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
    return IntStream.range(0, blocks.size())
        .mapToObj(block -> blocks.get(block).get(outcome(scenario, block)).name())
        .filter(name -> !name.isEmpty())
        .collect(Collectors.joining(", "));
  }

  /** Returns the number of scenarios, continuous entries aside, which can be far beyond a long. */
  public BigInteger count() {
    return selection
        .map(chosen -> BigInteger.valueOf(chosen.count()))
        .orElseGet(this::combinations);
  }

  private BigInteger combinations() {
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
    if (selection.isPresent()) {
      selection.get().apply(scenario, values);
      return selection.get().probability(scenario);
    }
    double probability = 1;
    int rest = scenario;
    for (int index = blocks.size() - 1; index >= 0; index--) {
      List<Outcome> block = blocks.get(index);
      Outcome outcome = block.get(placeAt(block, rest));
      rest /= block.size();
      outcome.applyTo(values);
      probability *= outcome.probability();
    }
    return probability;
  }

  /** Returns a scenario's probability. */
  public double probability(int scenario) {
    if (selection.isPresent()) {
      return selection.get().probability(scenario);
    }
    double probability = 1;
    int rest = scenario;
    for (int index = blocks.size() - 1; index >= 0; index--) {
      List<Outcome> block = blocks.get(index);
      probability *= block.get(placeAt(block, rest)).probability();
      rest /= block.size();
    }
    return probability;
  }

  /** Returns the place of a scenario's outcome in a block. */
  public int outcome(int scenario, int block) {
    if (selection.isPresent()) {
      return selection.get().outcome(scenario, block);
    }
    int rest = scenario;
    for (int index = blocks.size() - 1; index > block; index--) {
      rest /= blocks.get(index).size();
    }
    return placeAt(blocks.get(block), rest);
  }

  /** Returns a sample of the blocks and the continuous entries. */
  public Distribution sampled(SampleKey sample) {
    return with(new SampledScenarios(this, sample));
  }

  /** Returns the distribution in which one of its scenarios is certain. */
  public Distribution only(int scenario) {
    return with(new ScenarioSubset(this, new int[] {scenario}, new double[] {1}));
  }

  /** Returns the same distribution, with a sample's repeated scenarios merged if any are likely. */
  public Distribution merged() {
    boolean repeats =
        selection.isPresent()
            && continuous.isEmpty()
            && combinations().compareTo(count().multiply(BigInteger.valueOf(SPARSE_SAMPLE))) <= 0;
    return repeats ? with(ScenarioSubset.distinct(this)) : this;
  }

  /** Returns the same scenarios, with each entry's values multiplied and then shifted. */
  public Distribution transformed(
      ToDoubleFunction<RandomEntry> factor, ToDoubleFunction<RandomEntry> shift) {
    double[] factors = entries.stream().mapToDouble(factor).toArray();
    double[] shifts = entries.stream().mapToDouble(shift).toArray();
    if (IntStream.range(0, factors.length).allMatch(at -> factors[at] == 1 && shifts[at] == 0)) {
      return this;
    }
    Distribution whole =
        new Distribution(
            entries,
            blocks.stream()
                .map(block -> block.stream().map(old -> old.transformed(factors, shifts)).toList())
                .toList(),
            continuous.stream()
                .map(old -> old.transformed(factors[old.entry()], shifts[old.entry()]))
                .toList());
    return selection.map(chosen -> whole.with(chosen.from(whole))).orElse(whole);
  }

  /** Returns the distribution in which every entry has its mean for certain. */
  Distribution atMeans(double[] coreValues) {
    double[] sums = new double[coreValues.length];
    double[] shares = new double[coreValues.length];
    for (List<Outcome> block : blocks) {
      for (Outcome outcome : block) {
        for (int index = 0; index < outcome.size() && outcome.probability() > 0; index++) {
          sums[outcome.entry(index)] += outcome.probability() * outcome.value(index);
          shares[outcome.entry(index)] += outcome.probability();
        }
      }
    }
    // The core's value may be an infinite bound that no outcome keeps.
    for (int entry = 0; entry < sums.length; entry++) {
      boolean alwaysSet = shares[entry] > 1 - Tolerances.CANCELLED;
      sums[entry] += alwaysSet ? 0 : (1 - shares[entry]) * coreValues[entry];
    }
    continuous.forEach(drawn -> sums[drawn.entry()] = drawn.mean());
    return new Distribution(
        entries, List.of(List.of(new Outcome(1, IntStream.range(0, sums.length).toArray(), sums))));
  }

  Distribution with(ScenarioSelection chosen) {
    return new Distribution(entries, blocks, continuous, Optional.of(chosen));
  }

  /**
   * Returns which outcome of a block comes after some steps. The order runs forwards and then
   * backwards, as in a Gray code, so neighbouring scenarios differ in one block and often share a
   * basis.
   */
  private static int placeAt(List<Outcome> block, int steps) {
    int place = steps % block.size();
    return steps / block.size() % 2 == 0 ? place : block.size() - 1 - place;
  }
}
