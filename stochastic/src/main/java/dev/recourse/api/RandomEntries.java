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
  /** An entry that is {@code certain} plus random values of one chance, each times a factor. */
  private record Use(int entry, double certain, Map<RandomValue, Double> factors) {
    double in(int scenario) {
      return certain
          + factors.entrySet().stream()
              .mapToDouble(term -> term.getValue() * term.getKey().values[scenario])
              .sum();
    }

    ContinuousEntry of(ContinuousEntry draw, boolean tied) {
      return new ContinuousEntry(
          entry,
          draw.law(),
          draw.first(),
          draw.second(),
          certain,
          factors.values().iterator().next(),
          tied);
    }
  }

  private final List<RandomEntry> entries = new ArrayList<>();
  private final Map<IndependentBlock, List<Use>> uses = new HashMap<>();

  boolean isEmpty() {
    return entries.isEmpty();
  }

  /** Adds an entry, and returns its mean. */
  double add(RandomEntry entry, double certain, Map<RandomValue, Double> factors) {
    IndependentBlock chance = factors.keySet().iterator().next().chance;
    Use use = new Use(entries.size(), certain, factors);
    entries.add(entry);
    uses.computeIfAbsent(chance, unused -> new ArrayList<>()).add(use);
    return chance
        .draw
        .map(draw -> use.of(draw, false).mean())
        .orElseGet(
            () ->
                IntStream.range(0, chance.probabilities.length)
                    .mapToDouble(scenario -> chance.probabilities[scenario] * use.in(scenario))
                    .sum());
  }

  /** Returns the distribution. Chances that nothing uses have no part in it. */
  Distribution distribution(List<IndependentBlock> chances) {
    List<List<Outcome>> blocks = new ArrayList<>();
    List<ContinuousEntry> continuous = new ArrayList<>();
    for (IndependentBlock chance : chances) {
      List<Use> own = uses.getOrDefault(chance, List.of());
      if (chance.draw.isPresent()) {
        own.forEach(
            use -> continuous.add(use.of(chance.draw.get(), use.entry != own.get(0).entry)));
      } else if (!own.isEmpty()) {
        int[] numbers = own.stream().mapToInt(Use::entry).toArray();
        blocks.add(
            IntStream.range(0, chance.probabilities.length)
                .mapToObj(
                    scenario ->
                        new Outcome(
                            chance.probabilities[scenario],
                            numbers,
                            own.stream().mapToDouble(use -> use.in(scenario)).toArray()))
                .toList());
      }
    }
    return new Distribution(entries, blocks, continuous);
  }
}
