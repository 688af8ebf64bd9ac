package dev.recourse.stochastic.recourse;

import static java.util.Objects.requireNonNull;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.FixedParts;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The second stage as one LP, edited from scenario to scenario: minimise q·y subject to bounds on
 * Wy + Tx. Only what differs from the last scenario is touched.
 */
final class SecondStageLp {
  final LpModel lp = new LpModel();
  final boolean[] integer;
  final boolean hasIntegers;
  final boolean hasFixedRecourse;
  final boolean hasBinaryLinksOnly;

  /** The scenario that was loaded last. */
  int scenario;

  /** The matrix T. Its columns are the first-stage variables, with their bounds. */
  final LpModel technology = new LpModel();

  /** The rows in which T has an entry, and whether one of a row's entries is random. */
  final int[] linkedRows;

  final boolean[] randomTechnology;

  final CommonCutRows commonRows = new CommonCutRows(this);

  /** The first-stage variables that link, and the first-stage rows that have no others. */
  private final BitSet linking;

  private final List<Constraint> rowsOnLinks;

  private final CoreModel core;
  private final Distribution distribution;
  private final RandomEntry[] entries;
  private final Constraint[] rows;

  private final double[] coreValues;
  private final double[] wanted;
  private final double[] loaded;
  private final double[] rightSide;
  private final double[] costs;

  /** The least and the most that Tx is in each row. They differ when x is not fixed. */
  private final double[] leastShift;

  private final double[] mostShift;

  /** The rounding error of a fixed Tx. It matters where a big M in Tx cancels the right side. */
  private final double[] lostShift;

  /** The random entries that are in T, with the row of each and its place there. */
  private final int[] ofTechnology;

  private final int[] technologyRow;
  private final int[] placeInRow;
  private final int[] ofOthers;
  private final int[] randomRows;
  private final long size;
  private final FixedParts fixed;
  private double @Nullable [] candidate;
  private double constant;
  private boolean costless;
  private boolean boundsChanged;

  SecondStageLp(TwoStageModel model) {
    core = model.core();
    distribution = model.distribution();
    entries = distribution.entries().toArray(RandomEntry[]::new);
    rows = core.constraints().stream().skip(core.firstConstraints()).toArray(Constraint[]::new);
    coreValues = model.coreValues();
    wanted = coreValues.clone();
    loaded = coreValues.clone();
    rightSide = new double[rows.length];
    leastShift = new double[rows.length];
    mostShift = new double[rows.length];
    lostShift = new double[rows.length];
    integer = new boolean[core.variables().size() - core.firstVariables()];
    costs = new double[integer.length];
    hasBinaryLinksOnly = model.nonBinaryLink().isEmpty();
    hasFixedRecourse = model.hasFixedRecourse();
    hasIntegers = model.hasIntegerRecourse();
    randomTechnology = new boolean[rows.length];
    addColumns();
    BitSet linked = addRows();
    ofTechnology = IntStream.range(0, entries.length).filter(this::isInTechnology).toArray();
    ofOthers = IntStream.range(0, entries.length).filter(entry -> !isInTechnology(entry)).toArray();
    technologyRow =
        Arrays.stream(ofTechnology)
            .map(entry -> entries[entry].row() - core.firstConstraints())
            .toArray();
    placeInRow = new int[ofTechnology.length];
    // An entry that is inserted moves those after it, so the second pass finds the final places.
    for (int pass = 0; pass < 2; pass++) {
      Arrays.setAll(
          placeInRow,
          k -> technology.storeEntry(technologyRow[k], entries[ofTechnology[k]].column()));
    }
    randomRows = Arrays.stream(technologyRow).distinct().toArray();
    for (int row : randomRows) {
      linked.set(row);
      randomTechnology[row] = true;
    }
    fixed = new FixedParts(model);
    linkedRows = linked.stream().toArray();
    size = integer.length + Arrays.stream(rows).mapToLong(row -> 1 + row.terms().size()).sum();
    linking = model.linkingVariables();
    rowsOnLinks =
        core.constraints().subList(0, core.firstConstraints()).stream()
            .filter(row -> hasOnlyLinks(row.terms()))
            .toList();
  }

  private boolean isInTechnology(int entry) {
    return entries[entry].kind() == RandomEntry.Kind.COEFFICIENT
        && entries[entry].column() < core.firstVariables();
  }

  private boolean hasOnlyLinks(SparseVector terms) {
    return IntStream.range(0, terms.size()).map(terms::index).allMatch(linking::get);
  }

  boolean isIntegerLink(int variable) {
    return linking.get(variable) && core.variables().get(variable).integer();
  }

  /** Fixes the first stage, or with null lets each row have whichever x suits it best. */
  void setCandidate(double @Nullable [] candidate) {
    this.candidate = candidate;
    for (int row : linkedRows) {
      updateShift(row);
    }
  }

  /**
   * Loads a scenario and returns its probability. One of probability zero must be feasible like any
   * other, but its cost does not count, even if unbounded.
   */
  double load(int scenario, boolean feasibilityOnly) {
    this.scenario = scenario;
    System.arraycopy(coreValues, 0, wanted, 0, wanted.length);
    double probability = distribution.apply(scenario, wanted);
    if (costless != (feasibilityOnly || probability == 0)) {
      costless = !costless;
      for (int column = 0; column < costs.length; column++) {
        lp.setCost(column, costless ? 0 : costs[column]);
      }
    }
    for (int k = 0; k < ofTechnology.length; k++) {
      technology.setEntryValue(technologyRow[k], placeInRow[k], wanted[ofTechnology[k]]);
    }
    for (int entry : ofOthers) {
      if (wanted[entry] != loaded[entry]) {
        loaded[entry] = wanted[entry];
        set(entries[entry], wanted[entry]);
      }
    }
    for (int row : randomRows) {
      updateShift(row);
    }
    if (candidate != null) {
      commonRows.load(candidate, boundsChanged);
      boundsChanged = false;
    }
    return probability;
  }

  /** Returns what the scenario adds to the objective's constant. */
  double constant() {
    return costless ? 0 : constant;
  }

  /** Returns the cost with each column at its cheaper bound, which may be minus infinity. */
  double costAtCheapestBounds() {
    double sum = 0;
    for (int column = 0; column < costs.length; column++) {
      double cost = lp.cost(column);
      sum += cost == 0 ? 0 : cost * (cost > 0 ? lp.lower(column) : lp.upper(column));
    }
    return sum;
  }

  /** Returns a column's cost in the loaded scenario, whatever the LP has been given. */
  double cost(int column) {
    return costs[column];
  }

  /** Returns one of a row's bounds at x = 0. */
  double unshiftedBound(int row, boolean upper) {
    return upper ? rows[row].upperAt(rightSide[row]) : rows[row].lowerAt(rightSide[row]);
  }

  /** Returns whether a row has that bound, whatever its right side is. */
  boolean hasSide(int row, boolean upper) {
    return Double.isFinite(upper ? rows[row].upperAt(0) : rows[row].lowerAt(0));
  }

  /** Returns the number of its columns, rows and coefficients. */
  long size() {
    return size;
  }

  /** Returns whether a row is the same in every scenario. */
  boolean isFixed(int row) {
    return fixed.isFixed(core.firstConstraints() + row);
  }

  /** Returns whether a column's lower bound is zero in every scenario. */
  boolean isAlwaysFromZero(int column) {
    return fixed.lower(core.firstVariables() + column) == 0;
  }

  boolean isEquation(int row) {
    return rows[row].lowerAt(0) == rows[row].upperAt(0);
  }

  /** Returns the row's Tx at the candidate. */
  double shift(int row) {
    return leastShift[row];
  }

  /** Returns the summed sizes of the row's terms of Tx in which x is continuous. */
  double continuousShiftSize(int row) {
    double size = 0;
    for (int entry = 0; entry < technology.entries(row); entry++) {
      int column = technology.entryColumn(row, entry);
      if (!core.variables().get(column).integer()) {
        size += Math.abs(technology.entryValue(row, entry) * requireNonNull(candidate)[column]);
      }
    }
    return size;
  }

  /** Returns the least that {@code sign} times the row's Tx can be within the bounds of x. */
  double leastShift(int row, int sign) {
    double least = 0;
    for (int entry = 0; entry < technology.entries(row); entry++) {
      least += leastTerm(row, entry, sign);
    }
    return least;
  }

  /** Returns the same for one of the row's terms. */
  double leastTerm(int row, int entry, int sign) {
    int column = technology.entryColumn(row, entry);
    double value = sign * technology.entryValue(row, entry);
    return value == 0
        ? 0
        : value * (value > 0 ? technology.lower(column) : technology.upper(column));
  }

  /**
   * Returns the loaded scenario as one LP: the first-stage variables at no cost, and then its own
   * within these bounds. A candidate has values for linking variables only, so the others are fixed
   * at zero and their rows left out.
   */
  LpModel withFirstStage(IntToDoubleFunction lower, IntToDoubleFunction upper) {
    LpModel both = new LpModel();
    for (int column = 0; column < technology.columns(); column++) {
      boolean links = linking.get(column);
      both.addColumn(0, links ? technology.lower(column) : 0, links ? technology.upper(column) : 0);
    }
    for (int column = 0; column < lp.columns(); column++) {
      both.addColumn(lp.cost(column), lower.applyAsDouble(column), upper.applyAsDouble(column));
    }
    for (Constraint row : rowsOnLinks) {
      both.addRow(row.terms(), row.lowerAt(row.rightSide()), row.upperAt(row.rightSide()));
    }
    for (int row = 0; row < technology.rows(); row++) {
      SparseVector.Builder terms = new SparseVector.Builder().addAll(technology.row(row));
      for (int entry = 0; entry < lp.entries(row); entry++) {
        terms.add(technology.columns() + lp.entryColumn(row, entry), lp.entryValue(row, entry));
      }
      both.addRow(terms.build(), unshiftedBound(row, false), unshiftedBound(row, true));
    }
    return both;
  }

  private void set(RandomEntry entry, double value) {
    boundsChanged |=
        entry.kind() == RandomEntry.Kind.LOWER_BOUND
            || entry.kind() == RandomEntry.Kind.UPPER_BOUND;
    int row = entry.row() - core.firstConstraints();
    int column = entry.column() - core.firstVariables();
    switch (entry.kind()) {
      case RIGHT_SIDE -> {
        rightSide[row] = value;
        bound(row);
      }
      case COEFFICIENT -> lp.setCoefficient(row, column, value);
      case COST -> {
        costs[column] = core.sense().orient(value);
        lp.setCost(column, costless ? 0 : costs[column]);
      }
      case LOWER_BOUND ->
          lp.setColumnBounds(
              column, integer[column] ? Tolerances.roundUp(value) : value, lp.upper(column));
      case UPPER_BOUND ->
          lp.setColumnBounds(
              column, lp.lower(column), integer[column] ? Tolerances.roundDown(value) : value);
      case CONSTANT -> constant = core.sense().orient(value - core.constant());
    }
  }

  private void updateShift(int row) {
    if (candidate != null) {
      leastShift[row] = technology.activity(row, candidate);
      mostShift[row] = leastShift[row];
      lostShift[row] = technology.lostInActivity(row, candidate, leastShift[row]);
    } else {
      lostShift[row] = 0;
      leastShift[row] = leastShift(row, 1);
      mostShift[row] = -leastShift(row, -1);
    }
    bound(row);
  }

  /** Gives a row the bounds of the loaded scenario and candidate. */
  void bound(int row) {
    lp.setRowBounds(
        row,
        unshiftedBound(row, false) - mostShift[row] - lostShift[row],
        unshiftedBound(row, true) - leastShift[row] - lostShift[row]);
  }

  private void addColumns() {
    for (int index = 0; index < core.variables().size(); index++) {
      Variable variable = core.variables().get(index);
      if (index < core.firstVariables()) {
        technology.addColumn(0, variable.least(), variable.most());
      } else {
        int column =
            lp.addColumn(core.sense().orient(variable.cost()), variable.least(), variable.most());
        costs[column] = lp.cost(column);
        integer[column] = variable.integer();
      }
    }
  }

  /** Returns the rows in which the core has a first-stage variable. */
  private BitSet addRows() {
    BitSet linked = new BitSet();
    for (int row = 0; row < rows.length; row++) {
      SparseVector terms = rows[row].terms();
      SparseVector.Builder first = new SparseVector.Builder();
      SparseVector.Builder second = new SparseVector.Builder();
      for (int entry = 0; entry < terms.size(); entry++) {
        if (terms.index(entry) < core.firstVariables()) {
          first.add(terms.index(entry), terms.value(entry));
          linked.set(row);
        } else {
          second.add(terms.index(entry) - core.firstVariables(), terms.value(entry));
        }
      }
      technology.addRow(first.build(), 0, 0);
      lp.addRow(second.build(), 0, 0);
      rightSide[row] = rows[row].rightSide();
      bound(row);
    }
    return linked;
  }
}
