package dev.recourse.stochastic.model;

import dev.recourse.engine.lp.SparseVector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** Each number of a model as the range that it has over all scenarios, and so over any sample. */
public final class ModelRanges {
  public final CoreModel core;
  private final Map<RandomEntry, EntryRange> random = new HashMap<>();

  /** By row: each random coefficient's column and range. */
  private final Map<Integer, Map<Integer, EntryRange>> randomTerms = new HashMap<>();

  /** A coefficient that is not zero in every scenario. */
  public record Term(int column, EntryRange range) {}

  /** Reads a model, with each continuous entry over all that it can be. */
  public ModelRanges(TwoStageModel model) {
    this(model, EntryRange::of);
  }

  /** Reads a model, with each continuous entry over the range that is given for it. */
  public ModelRanges(TwoStageModel model, Function<ContinuousEntry, EntryRange> continuous) {
    core = model.core();
    EntryRange[] ranges = EntryRange.ofRandomEntries(model, continuous);
    for (int index = 0; index < ranges.length; index++) {
      RandomEntry entry = model.distribution().entries().get(index);
      random.put(entry, ranges[index]);
      if (entry.kind() == RandomEntry.Kind.COEFFICIENT) {
        randomTerms
            .computeIfAbsent(entry.row(), row -> new TreeMap<>())
            .put(entry.column(), ranges[index]);
      }
    }
  }

  public int rows() {
    return core.constraints().size();
  }

  public int columns() {
    return core.variables().size();
  }

  public boolean isInteger(int column) {
    return core.variables().get(column).integer();
  }

  public boolean isRandom(RandomEntry entry) {
    return random.containsKey(entry);
  }

  /** Returns the terms of a row, in a list that the caller may change. */
  public List<Term> terms(int row) {
    SparseVector fixed = core.constraints().get(row).terms();
    Map<Integer, EntryRange> varying = randomTerms.get(row);
    List<Term> terms = new ArrayList<>(fixed.size());
    for (int entry = 0; entry < fixed.size(); entry++) {
      if (varying == null || !varying.containsKey(fixed.index(entry))) {
        terms.add(new Term(fixed.index(entry), EntryRange.of(fixed.value(entry))));
      }
    }
    if (varying != null) {
      varying.forEach(
          (column, range) -> {
            if (range.largest() > 0) {
              terms.add(new Term(column, range));
            }
          });
    }
    return terms;
  }

  public EntryRange rightSide(int row) {
    return of(RandomEntry.rightSide(row));
  }

  public EntryRange cost(int column) {
    return of(RandomEntry.ofColumn(RandomEntry.Kind.COST, column));
  }

  public EntryRange lower(int column) {
    return of(RandomEntry.ofColumn(RandomEntry.Kind.LOWER_BOUND, column));
  }

  public EntryRange upper(int column) {
    return of(RandomEntry.ofColumn(RandomEntry.Kind.UPPER_BOUND, column));
  }

  private EntryRange of(RandomEntry entry) {
    EntryRange range = random.get(entry);
    return range == null ? EntryRange.of(core.valueOf(entry)) : range;
  }
}
