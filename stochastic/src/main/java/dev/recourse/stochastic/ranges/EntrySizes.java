package dev.recourse.stochastic.ranges;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.ContinuousEntry;
import dev.recourse.stochastic.model.Core;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.Outcome;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The sizes that each number of a model takes over its scenarios. A number of the core that every
 * scenario replaces does not count, and a continuous one counts by its mean.
 */
final class EntrySizes {
  /** Takes a coefficient of a row, once for each extreme of a random one. */
  interface CoefficientVisitor {
    void visit(int column, double value);
  }

  private final Core core;
  private final Map<RandomEntry, Span> random = new HashMap<>();
  private final Map<Integer, Map<Integer, Span>> randomByRow = new HashMap<>();

  EntrySizes(TwoStageModel model) {
    core = model.core();
    Distribution distribution = model.distribution();
    List<RandomEntry> entries = distribution.entries();
    List<Span> spans = entries.stream().map(unused -> new Span()).toList();
    boolean[] replaced = new boolean[entries.size()];
    int[] listings = new int[entries.size()];
    for (List<Outcome> block : distribution.blocks()) {
      for (Outcome outcome : block) {
        for (int index = 0; index < outcome.size(); index++) {
          int entry = outcome.entry(index);
          spans.get(entry).add(outcome.value(index), entry);
          replaced[entry] = ++listings[entry] == block.size();
        }
      }
    }
    for (ContinuousEntry drawn : distribution.continuous()) {
      spans.get(drawn.entry()).add(drawn.mean(), drawn.entry());
      replaced[drawn.entry()] = true;
    }
    for (int index = 0; index < entries.size(); index++) {
      RandomEntry entry = entries.get(index);
      if (!replaced[index]) {
        spans.get(index).add(core.valueOf(entry), index);
      }
      if (entry.kind() == RandomEntry.Kind.COEFFICIENT) {
        randomByRow
            .computeIfAbsent(entry.row(), unused -> new TreeMap<>())
            .put(entry.column(), spans.get(index));
      } else {
        random.put(entry, spans.get(index));
      }
    }
  }

  /** Adds the sizes of a cost, a bound or a right side to a span. */
  void addTo(Span span, RandomEntry entry) {
    int at = Math.max(entry.row(), entry.column());
    Span sizes = random.get(entry);
    if (sizes == null) {
      span.add(core.valueOf(entry), at);
    } else {
      span.add(sizes, at);
    }
  }

  void visitRow(int row, CoefficientVisitor visitor) {
    Map<Integer, Span> varying = randomByRow.getOrDefault(row, Map.of());
    SparseVector terms = core.constraints().get(row).terms();
    for (int entry = 0; entry < terms.size(); entry++) {
      if (varying.isEmpty() || !varying.containsKey(terms.index(entry))) {
        visitor.visit(terms.index(entry), terms.value(entry));
      }
    }
    varying.forEach(
        (column, sizes) -> {
          if (!sizes.isEmpty()) {
            visitor.visit(column, sizes.least);
            visitor.visit(column, sizes.greatest);
          }
        });
  }
}
