package dev.recourse.stochastic.ranges;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Counts the rows or columns that have one fault, and keeps the worst few. */
final class WorstRanges {
  private static final int NAMED = 3;

  private record Example(double ratio, String description) {}

  private final List<Example> worst = new ArrayList<>();
  private int count;

  void add(double ratio, Supplier<String> description) {
    count++;
    if (worst.size() < NAMED || ratio > worst.get(NAMED - 1).ratio) {
      worst.add(new Example(ratio, description.get()));
      worst.sort(Comparator.comparingDouble(Example::ratio).reversed());
      worst.subList(Math.min(NAMED, worst.size()), worst.size()).clear();
    }
  }

  boolean isEmpty() {
    return count == 0;
  }

  /** Returns, for example, "5 rows, worst 'a', 'b', 'c'". */
  String describe(String noun) {
    String named = worst.stream().map(Example::description).collect(Collectors.joining(", "));
    return count == 1
        ? "the " + noun + " " + named
        : count + " " + noun + (count > NAMED ? "s, worst " : "s, ") + named;
  }
}
