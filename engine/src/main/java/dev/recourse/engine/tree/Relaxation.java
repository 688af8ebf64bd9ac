package dev.recourse.engine.tree;

import static java.util.Objects.requireNonNull;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.SparseVector;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The tree's one LP, kept equal to the active node's: the model's rows, then pool cuts and the
 * node's branching rows in any order; the model's columns, then the priced ones.
 */
final class Relaxation {

  private static final int CUTS_A_ROUND = 50;
  private static final int STALE_AGE = 5;
  private static final int LEAST_PURGE = 30;

  /** A row after the model's own. A branching row has no pool entry. */
  private record ExtraRow(Cut cut, CutPool.@Nullable Entry pooled) {}

  final LpSolver lp;
  final CutPool pool;

  private final LpModel model;
  private final @Nullable Pricer pricer;
  private final int ownRows;
  private final double[] ownLower;
  private final double[] ownUpper;
  private final List<ExtraRow> extraRows = new ArrayList<>();
  private final List<Column> priced = new ArrayList<>();
  private final Set<Column> knownColumns = new HashSet<>();

  Relaxation(LpSolver lp, BitSet integers, @Nullable Pricer pricer, int poolCapacity) {
    pool = new CutPool(poolCapacity);
    this.lp = lp;
    this.pricer = pricer;
    model = lp.model();
    ownRows = model.rows();
    ownLower = new double[model.columns()];
    ownUpper = new double[model.columns()];
    for (int column = 0; column < ownLower.length; column++) {
      boolean integer = integers.get(column);
      ownLower[column] = integer ? Tolerances.roundUp(model.lower(column)) : model.lower(column);
      ownUpper[column] = integer ? Tolerances.roundDown(model.upper(column)) : model.upper(column);
    }
  }

  /** Sets the LP up for a node, and moves stale cuts from it to the pool. */
  void moveTo(Node node) {
    pool.tick();
    for (int column = 0; column < model.columns(); column++) {
      boolean own = column < ownLower.length;
      model.setColumnBounds(
          column,
          own ? ownLower[column] : 0,
          own ? ownUpper[column] : priced.get(column - ownLower.length).upper());
    }
    node.fixings.forEach(bounds -> narrow(bounds.column(), bounds.lower(), bounds.upper()));
    Set<Cut> branchingRows = new LinkedHashSet<>();
    for (Decision decision : node.decisions) {
      if (decision instanceof Decision.Bounds bounds) {
        narrow(bounds.column(), bounds.lower(), bounds.upper());
      } else if (decision instanceof Decision.Row row) {
        branchingRows.add(row.row());
      } else if (decision instanceof Decision.Rule rule) {
        forbidColumns(rule);
      }
    }
    removeRowsExcept(branchingRows);
    branchingRows.forEach(row -> addRow(new ExtraRow(row, null)));
  }

  /** Solves the LP. Returns {@code ITERATION_LIMIT} only if {@code stop} is raised. */
  LpStatus solve(double cutoff, StopSignal stop) {
    // With columns still to come, the LP's value is no bound, and a cutoff would be wrong.
    double safeCutoff = pricer == null ? cutoff : Double.POSITIVE_INFINITY;
    LpStatus status = lp.solve(safeCutoff, stop);
    if (status == LpStatus.OPTIMAL || status == LpStatus.CUTOFF) {
      for (int k = 0; k < extraRows.size(); k++) {
        CutPool.Entry entry = extraRows.get(k).pooled();
        if (entry != null && lp.dual(ownRows + k) != 0) {
          pool.markUsed(entry);
        }
      }
    }
    return status;
  }

  /** Returns the LP's solution, within its bounds. */
  double[] values() {
    double[] values = new double[model.columns()];
    for (int column = 0; column < values.length; column++) {
      values[column] =
          Math.max(model.lower(column), Math.min(model.upper(column), lp.value(column)));
    }
    return values;
  }

  /** Moves violated cuts from the pool to the LP, and returns whether there were any. */
  boolean addViolatedCuts(double[] values, double tolerance) {
    List<CutPool.Entry> violated =
        pool.violated(
            cut -> activity(cut, values), tolerance, Math.max(CUTS_A_ROUND, ownLower.length / 2));
    for (CutPool.Entry entry : violated) {
      entry.inLp = true;
      pool.markUsed(entry);
      addRow(new ExtraRow(entry.cut, entry));
    }
    return !violated.isEmpty();
  }

  Pricer.Duals duals(boolean farkas, List<Decision> decisions) {
    Map<Cut, Double> cuts = new LinkedHashMap<>();
    for (int k = 0; k < extraRows.size(); k++) {
      if (lp.dual(ownRows + k) != 0) {
        cuts.merge(extraRows.get(k).cut(), lp.dual(ownRows + k), Double::sum);
      }
    }
    double[] rows = IntStream.range(0, ownRows).mapToDouble(lp::dual).toArray();
    return new Pricer.Duals(SparseVector.of(rows), cuts, farkas, decisions);
  }

  /** Adds a priced column, and returns false if the LP has it already. */
  boolean addColumn(Column column) {
    if (!knownColumns.add(column)) {
      return false;
    }
    SparseVector.Builder entries = new SparseVector.Builder().addAll(column.entries());
    for (int k = 0; k < extraRows.size(); k++) {
      entries.add(ownRows + k, requireNonNull(pricer).coefficient(column, extraRows.get(k).cut()));
    }
    model.addColumn(column.cost(), 0, column.upper(), entries.build());
    priced.add(column);
    return true;
  }

  List<Column> pricedColumns() {
    return Collections.unmodifiableList(priced);
  }

  private double activity(Cut cut, double[] values) {
    double sum = cut.terms().dot(values);
    for (int k = 0; k < priced.size(); k++) {
      double value = values[ownLower.length + k];
      if (value != 0) {
        sum += value * requireNonNull(pricer).coefficient(priced.get(k), cut);
      }
    }
    return sum;
  }

  private void narrow(int column, double lower, double upper) {
    model.setColumnBounds(
        column, Math.max(lower, model.lower(column)), Math.min(upper, model.upper(column)));
  }

  private void forbidColumns(Decision.Rule rule) {
    for (int k = 0; k < priced.size(); k++) {
      if (!requireNonNull(pricer).allows(priced.get(k), rule)) {
        narrow(ownLower.length + k, 0, 0);
      }
    }
  }

  private void addRow(ExtraRow row) {
    SparseVector.Builder terms = new SparseVector.Builder().addAll(row.cut().terms());
    for (int k = 0; k < priced.size(); k++) {
      terms.add(ownLower.length + k, requireNonNull(pricer).coefficient(priced.get(k), row.cut()));
    }
    model.addRow(terms.build(), row.cut().lower(), row.cut().upper());
    extraRows.add(row);
  }

  /** Removes other nodes' branching rows and stale cuts. Takes the rows it keeps out of the set. */
  private void removeRowsExcept(Set<Cut> branchingRows) {
    BitSet removed = new BitSet();
    boolean foreign = false;
    for (int k = 0; k < extraRows.size(); k++) {
      CutPool.Entry entry = extraRows.get(k).pooled();
      if (entry == null
          ? !branchingRows.remove(extraRows.get(k).cut())
          : pool.age(entry) > STALE_AGE) {
        removed.set(ownRows + k);
        foreign |= entry == null;
      }
    }
    // Removing rows costs a new factorisation, so stale cuts go in batches.
    if (foreign || removed.cardinality() >= LEAST_PURGE) {
      model.removeRows(removed);
      for (int row = removed.length() - 1; row >= 0; row = removed.previousSetBit(row - 1)) {
        CutPool.Entry entry = extraRows.remove(row - ownRows).pooled();
        if (entry != null) {
          entry.inLp = false;
        }
      }
    }
  }
}
