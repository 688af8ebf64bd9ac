package dev.recourse.stochastic.decomposition;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;

/**
 * Writes the extensive form straight into an LP, with no names and no copy of the core. The columns
 * are the first stage, each scenario's second stage, and one fixed at 1 for the constant.
 */
final class ExtensiveLpWriter {
  final LpModel lp = new LpModel();
  final BitSet integers = new BitSet();
  private final CoreModel core;
  private final List<RandomEntry> entries;

  /** The numbers of the scenario that is being written, by the core's columns and rows. */
  private final double[] costs;

  private final double[] lower;
  private final double[] upper;
  private final double[] rightSides;
  private final double[][] coefficients;
  private double constant;

  /** The columns of each row's coefficients, among them random ones that are zero in the core. */
  private final int[][] columns;

  /** For each random coefficient, its place in its row. */
  private final int[] places;

  /**
   * Writes the model as a minimisation, with each cost multiplied by {@code scale}.
   *
   * @throws CancellationException if {@code stop} is raised first
   */
  ExtensiveLpWriter(TwoStageModel model, double scale, StopSignal stop) {
    core = model.core();
    entries = model.distribution().entries();
    costs = core.variables().stream().mapToDouble(Variable::cost).toArray();
    lower = core.variables().stream().mapToDouble(Variable::lower).toArray();
    upper = core.variables().stream().mapToDouble(Variable::upper).toArray();
    rightSides = core.constraints().stream().mapToDouble(Constraint::rightSide).toArray();
    constant = core.constant();
    columns = patternOfRows();
    coefficients = new double[columns.length][];
    Arrays.setAll(
        coefficients,
        row ->
            Arrays.stream(columns[row])
                .mapToDouble(core.constraints().get(row).terms()::at)
                .toArray());
    places =
        entries.stream()
            .mapToInt(
                entry ->
                    entry.kind() == RandomEntry.Kind.COEFFICIENT
                        ? Arrays.binarySearch(columns[entry.row()], entry.column())
                        : -1)
            .toArray();
    write(model, core.sense().orient(scale), stop);
  }

  private int[][] patternOfRows() {
    List<IntStream.Builder> rows = new ArrayList<>();
    for (Constraint row : core.constraints()) {
      IntStream.Builder pattern = IntStream.builder();
      IntStream.range(0, row.terms().size()).map(row.terms()::index).forEach(pattern);
      rows.add(pattern);
    }
    for (RandomEntry entry : entries) {
      if (entry.kind() == RandomEntry.Kind.COEFFICIENT) {
        rows.get(entry.row()).add(entry.column());
      }
    }
    return rows.stream()
        .map(row -> row.build().sorted().distinct().toArray())
        .toArray(int[][]::new);
  }

  private void write(TwoStageModel model, double weight, StopSignal stop) {
    addColumns(0, core.firstVariables(), weight);
    addRows(0, core.firstConstraints(), 0);
    double[] coreValues = model.coreValues();
    double meanConstant = core.constant();
    for (int scenario = 0, end = model.scenarios(); scenario < end; scenario++) {
      if (stop.isRaised()) {
        throw new CancellationException();
      }
      double[] values = coreValues.clone();
      double probability = model.distribution().apply(scenario, values);
      realise(values);
      meanConstant += probability * (constant - core.constant());
      int offset = lp.columns() - core.firstVariables();
      addColumns(core.firstVariables(), costs.length, weight * probability);
      addRows(core.firstConstraints(), columns.length, offset);
    }
    lp.addColumn(weight * meanConstant, 1, 1);
  }

  private void realise(double[] values) {
    for (int index = 0; index < values.length; index++) {
      RandomEntry entry = entries.get(index);
      switch (entry.kind()) {
        case RIGHT_SIDE -> rightSides[entry.row()] = values[index];
        case COEFFICIENT -> coefficients[entry.row()][places[index]] = values[index];
        case COST -> costs[entry.column()] = values[index];
        case LOWER_BOUND -> lower[entry.column()] = values[index];
        case UPPER_BOUND -> upper[entry.column()] = values[index];
        case CONSTANT -> constant = values[index];
      }
    }
  }

  private void addColumns(int first, int end, double weight) {
    for (int column = first; column < end; column++) {
      boolean integer = core.variables().get(column).integer();
      double least = integer ? Tolerances.roundUp(lower[column]) : lower[column];
      double most = integer ? Tolerances.roundDown(upper[column]) : upper[column];
      integers.set(lp.addColumn(weight * costs[column], least, most), integer);
    }
  }

  private void addRows(int first, int end, int offset) {
    for (int row = first; row < end; row++) {
      SparseVector.Builder terms = new SparseVector.Builder();
      for (int place = 0; place < columns[row].length; place++) {
        int column = columns[row][place];
        terms.add(
            column < core.firstVariables() ? column : column + offset, coefficients[row][place]);
      }
      Constraint constraint = core.constraints().get(row);
      lp.addRow(
          terms.build(), constraint.lowerAt(rightSides[row]), constraint.upperAt(rightSides[row]));
    }
  }
}
