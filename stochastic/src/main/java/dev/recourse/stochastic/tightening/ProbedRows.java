package dev.recourse.stochastic.tightening;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.FixedParts;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Strengthens the second stage's rows by probing on the binary links. Setting a link to a value may
 * imply bounds that leave a row with a slack of at least σ while one of the row's own binaries
 * switches it on. The slack is then at least σ·(a + b − 1), where a and b are 1 if those two
 * conditions hold.
 *
 * <p>For example, a unit that was off an hour ago makes at most its ramp r, and not its capacity c.
 * So {@code make ≤ c·on} gives {@code make ≤ c·on − (c − r)·(on − wasOn)}.
 *
 * <p>Only rows that are the same in every scenario take part.
 */
final class ProbedRows {
  /** Bounds travel along this many rows. Further ones measure no gain. */
  private static final int DEPTH = 2;

  /** A longer row seldom implies a bound, and would be read for every link. */
  private static final int LONGEST_ROW = 6;

  /** A slack counts from this share of the row's terms on, which is far above rounding errors. */
  private static final double LEAST_SLACK = 1e-3;

  /** The share of the row's terms that a new row gives way by, for rounding errors. */
  private static final double SAFETY = 1e-14;

  /** Beyond this, the terms of a row have a big M, beside which a slack cannot be trusted. */
  private static final double LARGEST_TERMS = 1e6;

  /** The inequality {@code terms·x ≤ limit}. */
  private record Inequality(String name, SparseVector terms, double limit) {}

  private final CoreModel core;
  private final BitSet binaryLinks = new BitSet();
  private final List<Inequality> inequalities = new ArrayList<>();
  private final Map<Integer, List<Inequality>> byColumn = new HashMap<>();
  private final double[] lower;
  private final double[] upper;
  private final Set<Constraint> found = new LinkedHashSet<>();

  private ProbedRows(TwoStageModel model) {
    core = model.core();
    FixedParts fixed = new FixedParts(model);
    lower = IntStream.range(0, core.variables().size()).mapToDouble(fixed::lower).toArray();
    upper = IntStream.range(0, lower.length).mapToDouble(fixed::upper).toArray();
    model.integerLinks().stream()
        .filter(link -> lower[link] == 0 && upper[link] == 1)
        .forEach(binaryLinks::set);
    for (int row = core.firstConstraints(); row < core.constraints().size(); row++) {
      Constraint own = core.constraints().get(row);
      if (fixed.isFixed(row) && own.terms().size() <= LONGEST_ROW) {
        add(own, 1, own.upperAt(own.rightSide()));
        add(own, -1, -own.lowerAt(own.rightSide()));
      }
    }
    inequalities.forEach(row -> narrow(row, new LinkedHashMap<>()));
  }

  /** Returns the model with the stronger rows, if it has any. */
  static Optional<TwoStageModel> addedTo(TwoStageModel model) {
    ProbedRows probing = new ProbedRows(model);
    CoreModel core = model.core();
    // More rows than this would slow each scenario's LP by more than they are likely to save.
    int most = 2 * (core.constraints().size() - core.firstConstraints());
    for (int link : probing.binaryLinks.stream().toArray()) {
      for (int value = 0; value < 2 && probing.found.size() < most; value++) {
        probing.probe(link, value);
      }
    }
    List<Constraint> rows = new ArrayList<>(core.constraints());
    rows.addAll(probing.found);
    return probing.found.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new TwoStageModel(
                core.with(core.constant(), core.variables(), rows), model.distribution()));
  }

  private void add(Constraint row, int sign, double limit) {
    if (Double.isFinite(limit)) {
      SparseVector.Builder terms = new SparseVector.Builder();
      for (int entry = 0; entry < row.terms().size(); entry++) {
        terms.add(row.terms().index(entry), sign * row.terms().value(entry));
      }
      Inequality inequality = new Inequality(row.name(), terms.build(), limit);
      inequalities.add(inequality);
      for (int entry = 0; entry < row.terms().size(); entry++) {
        byColumn
            .computeIfAbsent(row.terms().index(entry), unused -> new ArrayList<>())
            .add(inequality);
      }
    }
  }

  private void probe(int link, int value) {
    Map<Integer, double[]> before = new LinkedHashMap<>();
    before.put(link, new double[] {0, 1});
    lower[link] = value;
    upper[link] = value;
    for (int depth = 0; depth < DEPTH; depth++) {
      rowsOf(before.keySet()).forEach(row -> narrow(row, before));
    }
    for (Inequality row : rowsOf(before.keySet())) {
      if (row.terms.at(link) == 0) {
        strengthen(row, link, value);
      }
    }
    before.forEach(
        (column, bounds) -> {
          lower[column] = bounds[0];
          upper[column] = bounds[1];
        });
  }

  private List<Inequality> rowsOf(Set<Integer> columns) {
    return columns.stream()
        .flatMap(column -> byColumn.getOrDefault(column, List.of()).stream())
        .distinct()
        .toList();
  }

  /** Narrows second-stage columns to what the row allows, and notes their bounds before that. */
  private void narrow(Inequality row, Map<Integer, double[]> before) {
    for (int entry = 0; entry < row.terms.size(); entry++) {
      int column = row.terms.index(entry);
      double value = row.terms.value(entry);
      double bound = (row.limit - extreme(row, column, -1)) / value;
      if (column >= core.firstVariables()
          && (value > 0 ? bound < upper[column] : bound > lower[column])) {
        before.putIfAbsent(column, new double[] {lower[column], upper[column]});
        (value > 0 ? upper : lower)[column] = bound;
      }
    }
  }

  /** Returns the most that the row's other terms can be, or with a negative sign the least. */
  private double extreme(Inequality row, int without, int sign) {
    double sum = 0;
    for (int entry = 0; entry < row.terms.size(); entry++) {
      int column = row.terms.index(entry);
      double value = row.terms.value(entry);
      sum += column == without ? 0 : value * (sign * value > 0 ? upper[column] : lower[column]);
    }
    return sum;
  }

  private void strengthen(Inequality row, int link, int value) {
    double size = Math.abs(row.limit);
    for (int entry = 0; entry < row.terms.size(); entry++) {
      int column = row.terms.index(entry);
      double bound = row.terms.value(entry) > 0 ? upper[column] : lower[column];
      size += Math.abs(row.terms.value(entry)) * (binaryLinks.get(column) ? 1 : Math.abs(bound));
    }
    if (!(size <= LARGEST_TERMS)) {
      return;
    }
    for (int entry = 0; entry < row.terms.size(); entry++) {
      int own = row.terms.index(entry);
      int loosest = row.terms.value(entry) < 0 ? 1 : 0;
      double slack = row.limit - extreme(row, own, 1) - loosest * row.terms.value(entry);
      if (binaryLinks.get(own) && slack > LEAST_SLACK * size) {
        Inequality both = lessSlack(lessSlack(row, slack, link, value), slack, own, loosest);
        keep(new Inequality(row.name, both.terms, both.limit + slack), size);
      }
    }
  }

  /** Returns the row with so much less slack while a binary has a value. */
  private static Inequality lessSlack(Inequality row, double slack, int binary, int value) {
    return new Inequality(
        row.name,
        row.terms.with(binary, row.terms.at(binary) + (value == 1 ? slack : -slack)),
        row.limit - (value == 1 ? 0 : slack));
  }

  private void keep(Inequality row, double size) {
    found.add(Constraint.atMost(row.name, row.terms, row.limit + SAFETY * size));
  }
}
