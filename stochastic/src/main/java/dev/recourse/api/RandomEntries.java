package dev.recourse.api;

import dev.recourse.stochastic.model.ContinuousEntry;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.Outcome;
import dev.recourse.stochastic.model.RandomEntry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Collects the random numbers of a model, and makes their distribution. */
final class RandomEntries {
  /** An entry that is {@code certain} plus random values of one block, each times a factor. */
  private record Use(int entry, double certain, Map<RandomValue, Double> factors) {
    double in(int scenario) {
      return certain
          + factors.entrySet().stream()
              .mapToDouble(term -> term.getValue() * term.getKey().values[scenario])
              .sum();
    }

    ContinuousEntry of(ContinuousEntry draw, boolean tied) {
      double factor = factors.values().iterator().next();
      return new ContinuousEntry(
          entry, draw.law(), draw.first(), draw.second(), certain, factor, tied);
    }
  }

  private final List<RandomEntry> entries = new ArrayList<>();
  private final Map<IndependentBlock, List<Use>> uses = new HashMap<>();

  boolean isEmpty() {
    return entries.isEmpty();
  }

  /** Adds an entry, and returns its mean. */
  double add(RandomEntry entry, double certain, Map<RandomValue, Double> factors) {
    IndependentBlock block = factors.keySet().iterator().next().block;
    Use use = new Use(entries.size(), certain, factors);
    entries.add(entry);
    uses.computeIfAbsent(block, unused -> new ArrayList<>()).add(use);
    if (block.draw.isPresent()) {
      return use.of(block.draw.get(), false).mean();
    }
    return IntStream.range(0, block.probabilities.length)
        .mapToDouble(scenario -> block.probabilities[scenario] * use.in(scenario))
        .sum();
  }

  /** Returns the distribution. Blocks that nothing uses have no part in it. */
  Distribution distribution(List<IndependentBlock> declared) {
    List<List<Outcome>> blocks = new ArrayList<>();
    List<ContinuousEntry> continuous = new ArrayList<>();
    for (IndependentBlock block : declared) {
      List<Use> own = uses.getOrDefault(block, List.of());
      if (block.draw.isPresent()) {
        own.forEach(use -> continuous.add(use.of(block.draw.get(), use.entry != own.get(0).entry)));
      } else if (!own.isEmpty()) {
        int[] numbers = own.stream().mapToInt(Use::entry).toArray();
        List<Outcome> outcomes = new ArrayList<>();
        for (double probability : block.probabilities) {
          int scenario = outcomes.size();
          double[] values = own.stream().mapToDouble(use -> use.in(scenario)).toArray();
          outcomes.add(new Outcome(probability, numbers, values));
        }
        blocks.add(outcomes);
      }
    }
    return new Distribution(entries, blocks, continuous);
  }
}
