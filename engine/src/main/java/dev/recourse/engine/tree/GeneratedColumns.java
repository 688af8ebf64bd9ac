package dev.recourse.engine.tree;

import static java.util.Objects.requireNonNull;

import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.SparseVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The columns that a pricer has added to the LP, which follow the model's own. */
final class GeneratedColumns {
  /** A column is idle while using it would take up more than this share of the gap. */
  private static final double IDLE_SHARE = 0.25;

  private static final int IDLE_SOLVES = 10;
  private static final int LEAST_PURGE = 20;
  private static final int PURGE_DIVISOR = 8;

  private final LpSolver lp;
  private final LpModel model;
  private final int first;
  private final List<PricedColumn> columns = new ArrayList<>();
  private final Map<PricedColumn, Integer> indices = new HashMap<>();
  private int[] idleFor = new int[0];

  /** The non-zero part of the last point, kept because every cut in the pool is evaluated there. */
  private double[] point = new double[0];

  private PricedColumn[] used = new PricedColumn[0];
  private double[] amounts = new double[0];

  GeneratedColumns(LpSolver lp) {
    this.lp = lp;
    model = lp.model();
    first = model.columns();
  }

  List<PricedColumn> all() {
    return Collections.unmodifiableList(columns);
  }

  boolean has(PricedColumn column) {
    return indices.containsKey(column);
  }

  /** Adds a column, with its entries in all rows of the LP. */
  void add(PricedColumn column, SparseVector entries) {
    if (idleFor.length == columns.size()) {
      idleFor = Arrays.copyOf(idleFor, 2 * idleFor.length + 1);
    }
    idleFor[columns.size()] = 0;
    indices.put(column, columns.size());
    columns.add(column);
    model.addColumn(column.cost(), 0, column.upper(), entries);
  }

  /** Fixes the columns that are not allowed at zero, and frees the others. */
  void allow(Predicate<PricedColumn> allowed) {
    for (int k = 0; k < columns.size(); k++) {
      model.setColumnBounds(
          first + k, 0, allowed.test(columns.get(k)) ? columns.get(k).upper() : 0);
    }
  }

  void require(PricedColumn column) {
    int k = requireNonNull(indices.get(column));
    idleFor[k] = 0;
    model.setColumnBounds(first + k, column.upper(), model.upper(first + k));
  }

  void addTerms(Pricer.Row row, SparseVector.Builder terms) {
    for (int k = 0; k < columns.size(); k++) {
      double coefficient = row.coefficient(columns.get(k));
      if (coefficient != 0) {
        terms.add(first + k, coefficient);
      }
    }
  }

  double activity(Pricer.Row row, double[] values) {
    if (values != point) {
      point = values;
      int[] support =
          IntStream.range(first, values.length).filter(column -> values[column] != 0).toArray();
      used =
          Arrays.stream(support)
              .mapToObj(column -> columns.get(column - first))
              .toArray(PricedColumn[]::new);
      amounts = Arrays.stream(support).mapToDouble(column -> values[column]).toArray();
    }
    double sum = 0;
    for (int k = 0; k < used.length; k++) {
      sum += amounts[k] * row.coefficient(used[k]);
    }
    return sum;
  }

  /** Counts, for each column, the solves in a row in which it has been idle. */
  void age(double gap) {
    for (int k = 0; k < columns.size(); k++) {
      double rate = lp.reducedCost(first + k);
      boolean idle =
          lp.value(first + k) == 0
              && (rate > IDLE_SHARE * gap || (rate != 0 && model.upper(first + k) == 0));
      idleFor[k] = idle ? idleFor[k] + 1 : 0;
    }
  }

  /** Removes the columns that have long been idle, if they are many. Pricing can restore them. */
  void purge() {
    BitSet removed = new BitSet();
    for (int k = 0; k < columns.size(); k++) {
      removed.set(first + k, idleFor[k] >= IDLE_SOLVES);
    }
    if (removed.cardinality() >= Math.max(LEAST_PURGE, columns.size() / PURGE_DIVISOR)) {
      remove(removed);
    }
  }

  /** Returns up to {@code count} unused columns: forbidden ones first, then by reduced cost. */
  BitSet costliest(int count) {
    double[] rates =
        IntStream.range(first, model.columns())
            .mapToDouble(
                column ->
                    model.upper(column) == 0 && lp.reducedCost(column) != 0
                        ? Double.MAX_VALUE
                        : lp.reducedCost(column))
            .toArray();
    BitSet costliest = new BitSet();
    IntStream.range(0, rates.length)
        .filter(k -> rates[k] > 0 && lp.value(first + k) == 0)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -rates[k]))
        .limit(count)
        .forEach(k -> costliest.set(first + k));
    return costliest;
  }

  void remove(BitSet removed) {
    model.removeColumns(removed);
    List<PricedColumn> before = List.copyOf(columns);
    columns.clear();
    indices.clear();
    for (int k = 0; k < before.size(); k++) {
      if (!removed.get(first + k)) {
        idleFor[columns.size()] = idleFor[k];
        indices.put(before.get(k), columns.size());
        columns.add(before.get(k));
      }
    }
  }
}
