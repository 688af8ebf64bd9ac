package dev.recourse.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** The times of several runs. */
record RunTimes(List<Double> sorted) {
  RunTimes {
    sorted = sorted.stream().sorted().toList();
  }

  static <T> RunTimes of(List<T> runs, ToDoubleFunction<T> seconds) {
    return new RunTimes(runs.stream().mapToDouble(seconds).boxed().toList());
  }

  double median() {
    return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
  }

  @Override
  public String toString() {
    String median = String.format(Locale.ROOT, "%.2f", median());
    return sorted.size() == 1
        ? median
        : String.format(
            Locale.ROOT, "%s (%.2f to %.2f)", median, sorted.get(0), sorted.get(sorted.size() - 1));
  }
}
