package dev.recourse.stochastic.model;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The values that one number of a model takes over all scenarios.
 *
 * @param least no scenario has a lower value
 * @param most no scenario has a higher value
 * @param smallest the least size among the finite values that are not zero, or zero if none is
 * @param largest the greatest such size
 */
public record EntryRange(double least, double most, double smallest, double largest) {
  /** Tails may be endless, so a continuous entry's sizes are read this far from each end. */
  private static final double TAIL = 0.1;

  /** Returns the range of a number that is not random. */
  public static EntryRange of(double value) {
    double size = Double.isFinite(value) ? Math.abs(value) : 0;
    return new EntryRange(value, value, size, size);
  }

  /** Returns the range of each random entry. */
  static Map<RandomEntry, EntryRange> ofRandomEntries(
      TwoStageModel model, Function<ContinuousEntry, EntryRange> continuous) {
    Distribution distribution = model.distribution();
    List<RandomEntry> entries = distribution.entries();
    @Nullable EntryRange[] ranges = new EntryRange[entries.size()];
    // By entry: how many outcomes of its block leave it at the core's value.
    int[] unset = new int[entries.size()];
    Arrays.fill(unset, 1);
    for (List<Outcome> block : distribution.blocks()) {
      for (Outcome outcome : block) {
        for (int index = 0; index < outcome.size(); index++) {
          int entry = outcome.entry(index);
          unset[entry] = (ranges[entry] == null ? block.size() : unset[entry]) - 1;
          ranges[entry] = of(outcome.value(index)).and(ranges[entry]);
        }
      }
    }
    for (ContinuousEntry drawn : distribution.continuous()) {
      ranges[drawn.entry()] = continuous.apply(drawn);
      unset[drawn.entry()] = 0;
    }
    Map<RandomEntry, EntryRange> byEntry = new LinkedHashMap<>();
    for (int entry = 0; entry < ranges.length; entry++) {
      EntryRange set = ranges[entry];
      byEntry.put(
          entries.get(entry),
          set != null && unset[entry] == 0
              ? set
              : of(model.core().valueOf(entries.get(entry))).and(set));
    }
    return byEntry;
  }

  public boolean isFixed() {
    return least == most;
  }

  static EntryRange of(ContinuousEntry drawn) {
    DoubleUnaryOperator quantiles = drawn.quantiles();
    DoubleUnaryOperator values =
        level ->
            drawn.factor() == 0 ? drawn.offset() : drawn.valueAt(quantiles.applyAsDouble(level));
    EntryRange ends = of(values.applyAsDouble(0)).and(of(values.applyAsDouble(1)));
    EntryRange body = of(values.applyAsDouble(TAIL)).and(of(values.applyAsDouble(1 - TAIL)));
    return new EntryRange(ends.least, ends.most, body.smallest, body.largest);
  }

  private EntryRange and(@Nullable EntryRange other) {
    if (other == null) {
      return this;
    }
    return new EntryRange(
        Math.min(least, other.least),
        Math.max(most, other.most),
        smallest == 0 || other.smallest == 0
            ? smallest + other.smallest
            : Math.min(smallest, other.smallest),
        Math.max(largest, other.largest));
  }
}
