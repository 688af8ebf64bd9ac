package dev.recourse.stochastic.scaling;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.Core;
import dev.recourse.stochastic.model.EntryRange;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Each number of a model as the range that it has over all scenarios. */
final class Envelope {
  final Core core;
  private final Map<RandomEntry, EntryRange> random;

  /** By row: each random coefficient's column and range. */
  private final Map<Integer, Map<Integer, EntryRange>> randomTerms = new HashMap<>();

  /** A coefficient that is not zero in every scenario. */
  record Term(int column, EntryRange range) {}

  Envelope(TwoStageModel model) {
    core = model.core();
    random = EntryRange.ofRandomEntries(model);
    random.forEach(
        (entry, range) -> {
          if (entry.kind() == RandomEntry.Kind.COEFFICIENT) {
            randomTerms
                .computeIfAbsent(entry.row(), row -> new TreeMap<>())
                .put(entry.column(), range);
          }
        });
  }

  int rows() {
    return core.constraints().size();
  }

  int columns() {
    return core.variables().size();
  }

  boolean isInteger(int column) {
    return core.variables().get(column).integer();
  }

  boolean isRandom(RandomEntry entry) {
    return random.containsKey(entry);
  }

  List<Term> terms(int row) {
    SparseVector fixed = core.constraints().get(row).terms();
    Map<Integer, EntryRange> varying = randomTerms.getOrDefault(row, Map.of());
    List<Term> terms = new ArrayList<>(fixed.size());
    for (int entry = 0; entry < fixed.size(); entry++) {
      if (!varying.containsKey(fixed.index(entry))) {
        terms.add(new Term(fixed.index(entry), EntryRange.of(fixed.value(entry))));
      }
    }
    varying.forEach(
        (column, range) -> {
          if (range.largest() > 0) {
            terms.add(new Term(column, range));
          }
        });
    return terms;
  }

  EntryRange rightSide(int row) {
    return of(RandomEntry.rightSide(row));
  }

  EntryRange cost(int column) {
    return of(RandomEntry.ofColumn(RandomEntry.Kind.COST, column));
  }

  EntryRange lower(int column) {
    return of(RandomEntry.ofColumn(RandomEntry.Kind.LOWER_BOUND, column));
  }

  EntryRange upper(int column) {
    return of(RandomEntry.ofColumn(RandomEntry.Kind.UPPER_BOUND, column));
  }

  private EntryRange of(RandomEntry entry) {
    EntryRange range = random.get(entry);
    return range == null ? EntryRange.of(core.valueOf(entry)) : range;
  }
}
