package dev.recourse.engine.tree;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.Basis;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.SparseVector;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The tree's one LP, kept equal to the active node's: the model's rows, then pool cuts and the
 * node's branching rows in any order; the model's columns, then the priced ones.
 */
final class NodeRelaxation {

  private static final int CUTS_PER_ROUND = 50;
  private static final int STALE_AGE = 5;
  private static final int LEAST_PURGE = 30;

  /** Under pricing, a cut leaves the LP when it has been slack for this many solves. */
  private static final int SLACK_SOLVES = 5;

  /** A row after the model's own. A branching row has no pool entry. */
  private record ExtraRow(Cut cut, Pricer.Row priced, CutPool.@Nullable Entry pooled) {}

  final LpSolver lp;
  final CutPool pool;
  final ColumnDomains domains;

  private final LpModel model;
  private final @Nullable Pricer pricer;
  private final int ownRows;
  private final List<ExtraRow> extraRows = new ArrayList<>();
  private final GeneratedColumns priced;

  /** The bound at the node's last purge. The next waits for it to rise, or purges could cycle. */
  private double purgedAt;

  /** The LP's value when columns last left it for lack of room. More leave once it changes. */
  private double trimmedAt;

  private List<BranchingDecision> decisions = List.of();

  /** The last basis that was saved, until the LP is solved again. */
  private @Nullable NodeStart held;

  /** For a {@code slowLp}, bounds are propagated first, and idle cuts are looked at less often. */
  NodeRelaxation(
      LpSolver lp, BitSet integers, @Nullable Pricer pricer, int poolCapacity, boolean slowLp) {
    pool = new CutPool(poolCapacity, slowLp);
    this.lp = lp;
    this.pricer = pricer;
    model = lp.model();
    ownRows = model.rows();
    priced = new GeneratedColumns(lp);
    domains = new ColumnDomains(model, integers, slowLp);
  }

  /**
   * Sets the LP up for a node, and moves stale cuts from it to the pool. Returns false if
   * propagation shows that the node has no solution.
   */
  @SuppressWarnings("ReferenceEquality") // The question is whether the LP still holds this basis.
  boolean moveTo(Node node) {
    pool.advanceOneNode();
    purgedAt = Double.NEGATIVE_INFINITY;
    if (!domains.moveTo(node)) {
      return false;
    }
    Set<Cut> branchingRows = new LinkedHashSet<>();
    for (BranchingDecision decision : node.decisions) {
      if (decision instanceof BranchingDecision.Row row) {
        branchingRows.add(row.row());
      }
    }
    if (node.start != null && node.start != held && branchingRows.isEmpty()) {
      restore(node.start);
    } else {
      removeRowsExcept(branchingRows);
    }
    node.start = null;
    branchingRows.forEach(row -> addRow(new ExtraRow(row, read(row), null)));
    decisions = node.decisions;
    trimmedAt = Double.POSITIVE_INFINITY;
    allow(decisions);
    return true;
  }

  /** Returns the basis, for a later node to start from. The LP must have no priced columns. */
  NodeStart saveStart() {
    held =
        NodeStart.of(lp.basis(), domains.columns() + ownRows, row -> extraRows.get(row).pooled());
    return held;
  }

  /** Leaves the LP with the cuts that are tight in a basis, and with that basis. */
  private void restore(NodeStart start) {
    BitSet all = new BitSet();
    all.set(ownRows, model.rows());
    lp.forgetBasis();
    removeRows(all);
    start.atLower().forEach(this::addCut);
    start.atUpper().forEach(this::addCut);
    lp.setBasis(start.basis());
  }

  /** Fixes at zero the priced columns that the decisions forbid, and frees the others. */
  void allow(List<BranchingDecision> under) {
    if (pricer != null) {
      List<PricedColumn> required = pricer.required(under);
      required.forEach(this::addColumn);
      priced.allow(pricer.allowed(under));
      required.forEach(priced::require);
    }
  }

  /** Solves the LP. Returns {@code ITERATION_LIMIT} only if {@code stop} is raised. */
  LpStatus solve(double cutoff, StopSignal stop) {
    held = null;
    LpStatus status = lp.solve(cutoff, stop);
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

  /** Counts, for each cut and priced column, the solves in a row that have not used it. */
  void age(double cutoff) {
    priced.age(cutoff - lp.objective());
    for (int k = 0; k < extraRows.size(); k++) {
      CutPool.Entry entry = extraRows.get(k).pooled();
      if (entry != null) {
        entry.slackFor = lp.dual(ownRows + k) == 0 ? entry.slackFor + 1 : 0;
      }
    }
  }

  /** Removes the cuts and columns that have long been unused, if the LP's value has risen. */
  void purge(double objective) {
    if (objective > purgedAt) {
      purgedAt = objective + Tolerances.around(objective, Tolerances.CHECK);
      priced.purge();
      BitSet removed = cutRows(entry -> entry.slackFor >= SLACK_SOLVES);
      if (removed.cardinality() >= LEAST_PURGE) {
        removeRows(removed);
      }
    }
  }

  /** Moves every cut from the LP to the pool, from which those that are violated return. */
  void dropCuts() {
    removeRows(cutRows(entry -> true));
  }

  private BitSet cutRows(Predicate<CutPool.Entry> test) {
    BitSet rows = new BitSet();
    for (int k = 0; k < extraRows.size(); k++) {
      CutPool.Entry entry = extraRows.get(k).pooled();
      rows.set(ownRows + k, entry != null && test.test(entry));
    }
    return rows;
  }

  /** Returns the LP's value after some pivots under a further decision, and undoes that. */
  double probe(BranchingDecision decision, double cutoff, int pivots) {
    return under(decision, () -> estimate(cutoff, pivots));
  }

  /** Returns its optimum under a further decision and with further columns, which stay. */
  double probe(BranchingDecision decision, Function<Pricer.Duals, List<PricedColumn>> pricing) {
    return under(
        decision,
        () -> {
          double value;
          do {
            value = estimate(Double.POSITIVE_INFINITY, Integer.MAX_VALUE);
          } while (Double.isFinite(value)
              && addColumns(pricing.apply(duals(false, with(decision)))));
          return value;
        });
  }

  private double under(BranchingDecision decision, DoubleSupplier work) {
    List<Basis.State> states = new ArrayList<>(lp.basis().states());
    int columns = model.columns();
    Runnable undo = impose(decision);
    double value = work.getAsDouble();
    states.addAll(columns, Collections.nCopies(model.columns() - columns, Basis.State.AT_LOWER));
    if (decision instanceof BranchingDecision.Row) {
      states.add(Basis.State.BASIC);
    }
    lp.setBasis(new Basis(states));
    undo.run();
    return value;
  }

  private Runnable impose(BranchingDecision decision) {
    if (decision instanceof BranchingDecision.Bounds bounds) {
      double lower = model.lower(bounds.column());
      double upper = model.upper(bounds.column());
      narrow(bounds.column(), bounds.lower(), bounds.upper());
      return () -> model.setColumnBounds(bounds.column(), lower, upper);
    }
    if (decision instanceof BranchingDecision.Row row) {
      addRow(new ExtraRow(row.row(), read(row.row()), null));
      return () -> {
        model.removeRowsFrom(model.rows() - 1);
        extraRows.remove(extraRows.size() - 1);
      };
    }
    allow(with(decision));
    return () -> allow(decisions);
  }

  private List<BranchingDecision> with(BranchingDecision decision) {
    return Stream.concat(decisions.stream(), Stream.of(decision)).toList();
  }

  private double estimate(double cutoff, int pivots) {
    return lp.solve(cutoff, pivots) == LpStatus.INFEASIBLE
        ? Double.POSITIVE_INFINITY
        : lp.objective();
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
    return addViolatedCuts(values, tolerance, cut -> true);
  }

  private boolean addViolatedCuts(double[] values, double tolerance, Predicate<Cut> wanted) {
    List<CutPool.Entry> violated =
        pool.violated(
            entry -> wanted.test(entry.cut) ? activity(entry, values) : Double.NaN,
            values,
            tolerance,
            Math.max(CUTS_PER_ROUND, domains.columns() / 2));
    violated.forEach(this::addCut);
    return !violated.isEmpty();
  }

  private void addCut(CutPool.Entry entry) {
    entry.inLp = true;
    pool.markUsed(entry);
    entry.slackFor = 0;
    addRow(new ExtraRow(entry.cut, read(entry), entry));
  }

  Pricer.Duals duals(boolean farkas, List<BranchingDecision> decisions) {
    List<Pricer.Weighted> cuts = new ArrayList<>();
    for (int k = 0; k < extraRows.size(); k++) {
      if (lp.dual(ownRows + k) != 0) {
        cuts.add(new Pricer.Weighted(extraRows.get(k).priced(), lp.dual(ownRows + k)));
      }
    }
    double[] rows = IntStream.range(0, ownRows).mapToDouble(lp::dual).toArray();
    return new Pricer.Duals(SparseVector.of(rows), cuts, farkas, decisions);
  }

  /**
   * Adds columns to a solved LP, and returns whether any is new. Beyond the capacity, those of
   * highest reduced cost leave. Violated cuts without a tag are added too, which saves pricing
   * rounds.
   */
  boolean addColumnsWithin(List<PricedColumn> columns, int capacity) {
    if (columns.stream().allMatch(priced::has)) {
      return false;
    }
    double[] values = values();
    double objective = lp.objective();
    BitSet costliest =
        priced.all().size() > capacity
                && Math.abs(objective - trimmedAt) > Tolerances.around(objective, Tolerances.CHECK)
            ? priced.costliest(priced.all().size() - capacity / 2)
            : new BitSet();
    addViolatedCuts(values, Tolerances.CLEAR_VIOLATION, cut -> cut.tag().isEmpty());
    if (!costliest.isEmpty()) {
      trimmedAt = objective;
      priced.remove(costliest);
    }
    return addColumns(columns);
  }

  /** Returns whether any is new to the LP. */
  boolean addColumns(List<PricedColumn> columns) {
    boolean added = false;
    for (PricedColumn column : columns) {
      added |= addColumn(column);
    }
    return added;
  }

  /** Adds a priced column, and returns false if the LP has it already. */
  boolean addColumn(PricedColumn column) {
    if (priced.has(column)) {
      return false;
    }
    SparseVector.Builder entries = new SparseVector.Builder().addAll(column.entries());
    for (int k = 0; k < extraRows.size(); k++) {
      entries.add(ownRows + k, extraRows.get(k).priced().coefficient(column));
    }
    priced.add(column, entries.build());
    return true;
  }

  List<PricedColumn> pricedColumns() {
    return priced.all();
  }

  private double activity(CutPool.Entry entry, double[] values) {
    return entry.cut.terms().dot(values)
        + (pricer == null ? 0 : priced.activity(read(entry), values));
  }

  private Pricer.Row read(CutPool.Entry entry) {
    if (entry.priced == null) {
      entry.priced = read(entry.cut);
    }
    return entry.priced;
  }

  private Pricer.Row read(Cut cut) {
    return pricer == null ? column -> 0 : pricer.row(cut);
  }

  private void narrow(int column, double lower, double upper) {
    model.setColumnBounds(
        column, Math.max(lower, model.lower(column)), Math.min(upper, model.upper(column)));
  }

  private void addRow(ExtraRow row) {
    SparseVector.Builder terms = new SparseVector.Builder().addAll(row.cut().terms());
    priced.addTerms(row.priced(), terms);
    model.addRow(terms.build(), row.cut().lower(), row.cut().upper());
    extraRows.add(row);
  }

  /** Removes other nodes' branching rows and stale cuts. Takes the rows it keeps out of the set. */
  private void removeRowsExcept(Set<Cut> branchingRows) {
    BitSet removed = new BitSet();
    boolean hasOtherNodesRow = false;
    for (int k = 0; k < extraRows.size(); k++) {
      CutPool.Entry entry = extraRows.get(k).pooled();
      if (entry == null
          ? !branchingRows.remove(extraRows.get(k).cut())
          : pool.age(entry) > STALE_AGE) {
        removed.set(ownRows + k);
        hasOtherNodesRow |= entry == null;
      }
    }
    // Removing rows costs a new factorisation, so stale cuts go in batches.
    if (hasOtherNodesRow || removed.cardinality() >= LEAST_PURGE) {
      removeRows(removed);
    }
  }

  private void removeRows(BitSet removed) {
    model.removeRows(removed);
    for (int row = removed.length() - 1; row >= 0; row = removed.previousSetBit(row - 1)) {
      CutPool.Entry entry = extraRows.remove(row - ownRows).pooled();
      if (entry != null) {
        entry.inLp = false;
      }
    }
  }
}
