package dev.recourse.stochastic.tightening;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.FixedParts;
import dev.recourse.stochastic.model.Outcome;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Mixed-integer rounding of the second stage's own rows. Take a row u + s ≥ b, in which u is a sum
 * of whole multiples of integers and s ≥ 0 is the rest. If f is the fractional part of b, then f·u
 * + s ≥ f·⌈b⌉. Where whole people cover a random need, this closes nearly all of the gap.
 *
 * <p>The right side may be random, and so f differs by scenario. The scenarios are therefore listed
 * again, each with its own coefficients for the new rows.
 */
final class RoundedRows {
  /** With larger multiples in u, its values are so far apart that steps of one tell little. */
  private static final int LARGEST_MULTIPLE = 4;

  /** A smaller fraction counts as zero, since it gains nothing and would be a tiny coefficient. */
  private static final double LEAST_FRACTION = 1e-3;

  /** Beyond this, the fractional part of a right side is too inexact. */
  private static final double LARGEST_SIDE = 1e6;

  /** A row whose other terms differ more from its step has a big M, and rounds badly. */
  private static final double MOST_UNEVEN = 1e4;

  /** The most random numbers that are listed, which take 60 MB. */
  private static final long MOST_NUMBERS = 5_000_000;

  /**
   * One side of a row, as {@code whole + rest ≥ factor·(right side + shift)}.
   *
   * @param floor the least that {@code rest} can be
   */
  private record Side(
      int row, SparseVector whole, SparseVector rest, double factor, double shift, double floor) {

    double fraction(double rightSide) {
      double side = side(rightSide);
      double fraction = side - Math.floor(side);
      return fraction >= LEAST_FRACTION && Math.abs(side) <= LARGEST_SIDE ? fraction : 0;
    }

    double roundedSide(double rightSide) {
      double fraction = fraction(rightSide);
      return floor + (fraction == 0 ? 0 : fraction * Math.ceil(side(rightSide)));
    }

    private double side(double rightSide) {
      return factor * (rightSide + shift) - floor;
    }
  }

  private final TwoStageModel model;
  private final CoreModel core;
  private final FixedParts fixed;

  /** The place of each row's right side among the random entries, if it is one. */
  private final Map<Integer, Integer> randomSides = new HashMap<>();

  private RoundedRows(TwoStageModel model) {
    this.model = model;
    core = model.core();
    fixed = new FixedParts(model);
    List<RandomEntry> entries = model.distribution().entries();
    for (int entry = 0; entry < entries.size(); entry++) {
      if (entries.get(entry).kind() == RandomEntry.Kind.RIGHT_SIDE) {
        randomSides.put(entries.get(entry).row(), entry);
      }
    }
  }

  /** Returns the model with the rounded rows, if it has any. */
  static Optional<TwoStageModel> addedTo(TwoStageModel model) {
    return new RoundedRows(model).rounded();
  }

  private Optional<TwoStageModel> rounded() {
    List<Side> sides = new ArrayList<>();
    for (int row = core.firstConstraints(); row < core.constraints().size(); row++) {
      Constraint constraint = core.constraints().get(row);
      side(row, 1, -constraint.below()).ifPresent(sides::add);
      side(row, -1, constraint.above()).ifPresent(sides::add);
    }
    long numbers =
        model.distribution().entries().size()
            + sides.stream().mapToLong(side -> 1 + side.whole.size()).sum();
    if (sides.isEmpty() || numbers * model.scenarios() > MOST_NUMBERS) {
      return Optional.empty();
    }
    double[][] values = new double[model.scenarios()][];
    double[] coreValues = model.coreValues();
    for (int scenario = 0; scenario < values.length; scenario++) {
      values[scenario] = coreValues.clone();
      model.distribution().apply(scenario, values[scenario]);
    }
    sides.removeIf(
        side -> Arrays.stream(values).allMatch(own -> side.fraction(rightSide(side, own)) == 0));
    return sides.isEmpty() ? Optional.empty() : Optional.of(with(sides, values));
  }

  private Optional<Side> side(int row, int sign, double shift) {
    SparseVector terms = core.constraints().get(row).terms();
    double step = Double.POSITIVE_INFINITY;
    for (int entry = 0; entry < terms.size(); entry++) {
      step = isInteger(terms.index(entry)) ? Math.min(step, Math.abs(terms.value(entry))) : step;
    }
    if (Double.isInfinite(step) || Double.isInfinite(shift) || !fixed.hasFixedTerms(row)) {
      return Optional.empty();
    }
    SparseVector.Builder whole = new SparseVector.Builder();
    SparseVector.Builder rest = new SparseVector.Builder();
    double floor = 0;
    for (int entry = 0; entry < terms.size(); entry++) {
      int column = terms.index(entry);
      double value = sign * terms.value(entry) / step;
      if (!isInteger(column)) {
        if (Math.max(Math.abs(value), 1 / Math.abs(value)) > MOST_UNEVEN) {
          return Optional.empty();
        }
        rest.add(column, value);
        floor += value * (value > 0 ? fixed.lower(column) : fixed.upper(column));
      } else if (value == Math.rint(value) && Math.abs(value) <= LARGEST_MULTIPLE) {
        whole.add(column, value);
      } else {
        return Optional.empty();
      }
    }
    return Math.abs(floor) <= LARGEST_SIDE
        ? Optional.of(new Side(row, whole.build(), rest.build(), sign / step, shift, floor))
        : Optional.empty();
  }

  private TwoStageModel with(List<Side> sides, double[][] values) {
    List<Constraint> rows = new ArrayList<>(core.constraints());
    List<RandomEntry> entries = new ArrayList<>(model.distribution().entries());
    for (Side side : sides) {
      int row = rows.size();
      Constraint own = core.constraints().get(side.row);
      double fraction = side.fraction(own.rightSide());
      SparseVector terms = side.rest;
      for (int entry = 0; entry < side.whole.size(); entry++) {
        terms = terms.with(side.whole.index(entry), fraction * side.whole.value(entry));
      }
      rows.add(Constraint.atLeast(own.name(), terms, side.roundedSide(own.rightSide())));
      if (randomSides.containsKey(side.row)) {
        entries.add(RandomEntry.rightSide(row));
        for (int entry = 0; entry < side.whole.size(); entry++) {
          entries.add(RandomEntry.coefficient(row, side.whole.index(entry)));
        }
      }
    }
    int[] all = IntStream.range(0, entries.size()).toArray();
    List<Outcome> outcomes = new ArrayList<>();
    for (int scenario = 0; scenario < values.length; scenario++) {
      outcomes.add(
          new Outcome(
              model.distribution().probability(scenario),
              all,
              extended(values[scenario], sides, all.length)));
    }
    return new TwoStageModel(
        core.with(core.constant(), core.variables(), rows),
        new Distribution(entries, List.of(outcomes)));
  }

  /** Returns a scenario's random values, followed by those of the rounded rows. */
  private double[] extended(double[] values, List<Side> sides, int length) {
    double[] all = Arrays.copyOf(values, length);
    int next = values.length;
    for (Side side : sides) {
      if (randomSides.containsKey(side.row)) {
        double rightSide = rightSide(side, values);
        all[next++] = side.roundedSide(rightSide);
        for (int entry = 0; entry < side.whole.size(); entry++) {
          all[next++] = side.fraction(rightSide) * side.whole.value(entry);
        }
      }
    }
    return all;
  }

  private double rightSide(Side side, double[] values) {
    Integer entry = randomSides.get(side.row);
    return entry == null ? core.constraints().get(side.row).rightSide() : values[entry];
  }

  private boolean isInteger(int column) {
    return core.variables().get(column).integer();
  }
}
