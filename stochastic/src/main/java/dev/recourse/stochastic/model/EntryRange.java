package dev.recourse.stochastic.model;

import java.util.List;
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

  /** Gathers the values that outcomes give to one entry. */
  private static final class Extremes {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    double smallest = Double.POSITIVE_INFINITY;
    double largest;

    /** How many outcomes of its block leave the entry at the core's value. */
    int unset;

    Extremes(int outcomes) {
      unset = outcomes;
    }

    void add(double value) {
      unset--;
      // The comparisons spare most values the calls, which alone tell 0 from −0.
      if (!(value > least && value < most)) {
        least = Math.min(least, value);
        most = Math.max(most, value);
      }
      double size = Math.abs(value);
      if (size > 0 && size < Double.POSITIVE_INFINITY) {
        smallest = size < smallest ? size : smallest;
        largest = size > largest ? size : largest;
      }
    }

    EntryRange range() {
      return new EntryRange(least, most, largest == 0 ? 0 : smallest, largest);
    }
  }

  /** Returns the range of each random entry, in the distribution's order. */
  static EntryRange[] ofRandomEntries(
      TwoStageModel model, Function<ContinuousEntry, EntryRange> continuous) {
    Distribution distribution = model.distribution();
    List<RandomEntry> entries = distribution.entries();
    @Nullable Extremes[] extremes = new Extremes[entries.size()];
    for (List<Outcome> block : distribution.blocks()) {
      for (Outcome outcome : block) {
        gather(outcome, block.size(), extremes);
      }
    }
    EntryRange[] ranges = new EntryRange[entries.size()];
    for (int entry = 0; entry < ranges.length; entry++) {
      Extremes set = extremes[entry];
      ranges[entry] =
          set != null && set.unset == 0
              ? set.range()
              : of(model.core().valueOf(entries.get(entry))).and(set == null ? null : set.range());
    }
    for (ContinuousEntry drawn : distribution.continuous()) {
      ranges[drawn.entry()] = continuous.apply(drawn);
    }
    return ranges;
  }

  private static void gather(Outcome outcome, int blockSize, @Nullable Extremes[] extremes) {
    for (int index = 0; index < outcome.size(); index++) {
      Extremes known = extremes[outcome.entry(index)];
      if (known == null) {
        known = new Extremes(blockSize);
        extremes[outcome.entry(index)] = known;
      }
      known.add(outcome.value(index));
    }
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
