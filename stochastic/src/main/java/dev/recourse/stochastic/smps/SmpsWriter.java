package dev.recourse.stochastic.smps;

import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.Core;
import dev.recourse.stochastic.model.Outcome;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Writes a model as free-format SMPS. Its names have no blanks, and both stages have variables. */
public final class SmpsWriter {
  private static final String OBJECTIVE = "OBJECTIVE";

  private final TwoStageModel model;
  private final Core core;

  public SmpsWriter(TwoStageModel model) {
    this.model = model;
    core = model.core();
  }

  public void writeCore(Writer out) throws IOException {
    out.write("NAME " + core.name() + "\n");
    if (core.sense() == Sense.MAX) {
      out.write("OBJSENSE\n    MAX\n");
    }
    out.write("ROWS\n N  " + OBJECTIVE + "\n");
    for (Constraint row : core.constraints()) {
      String type = row.below() > 0 ? "L" : row.above() > 0 ? "G" : "E";
      out.write(" " + type + "  " + row.name() + "\n");
    }
    writeColumns(out);
    out.write("RHS\n");
    if (core.constant() != 0) {
      out.write(entry("RHS", OBJECTIVE, -core.constant()));
    }
    StringBuilder ranges = new StringBuilder();
    for (Constraint row : core.constraints()) {
      if (row.rightSide() != 0) {
        out.write(entry("RHS", row.name(), row.rightSide()));
      }
      double width = row.below() + row.above();
      if (width > 0 && Double.isFinite(width)) {
        ranges.append(entry("RANGE", row.name(), width));
      }
    }
    out.write(ranges.isEmpty() ? "BOUNDS\n" : "RANGES\n" + ranges + "BOUNDS\n");
    for (Variable variable : core.variables()) {
      if (variable.lower() != 0 || variable.upper() < 0) {
        out.write(bound("LO", variable.name(), variable.lower()));
      }
      if (variable.integer() || Double.isFinite(variable.upper())) {
        out.write(bound("UP", variable.name(), variable.upper()));
      }
    }
    out.write("ENDATA\n");
  }

  public void writeTime(Writer out) throws IOException {
    out.write("TIME " + core.name() + "\nPERIODS IMPLICIT\n");
    String firstRow = core.firstConstraints() == 0 ? OBJECTIVE : row(0);
    out.write("    " + column(0) + " " + firstRow + " FIRST\n");
    out.write(
        "    " + column(core.firstVariables()) + " " + row(core.firstConstraints()) + " SECOND\n");
    out.write("ENDATA\n");
  }

  /** Writes one block as {@code SCENARIOS}, and several as {@code BLOCKS}. */
  public void writeStochastic(Writer out) throws IOException {
    List<List<Outcome>> blocks = model.distribution().blocks();
    boolean scenarios = blocks.size() == 1;
    out.write("STOCH " + core.name() + (scenarios ? "\nSCENARIOS" : "\nBLOCKS") + " DISCRETE\n");
    double[] coreValues = model.coreValues();
    for (int block = 0; block < blocks.size(); block++) {
      BitSet entries = new BitSet();
      for (Outcome outcome : blocks.get(block)) {
        IntStream.range(0, outcome.size()).map(outcome::entry).forEach(entries::set);
      }
      int number = 0;
      for (Outcome outcome : blocks.get(block)) {
        String probability = Numbers.format(outcome.probability());
        out.write(
            scenarios
                ? " SC S" + ++number + " ROOT " + probability + " SECOND\n"
                : " BL B" + (block + 1) + " SECOND " + probability + "\n");
        double[] values = coreValues.clone();
        outcome.applyTo(values);
        for (int entry = entries.nextSetBit(0); entry >= 0; entry = entries.nextSetBit(entry + 1)) {
          out.write(change(model.distribution().entries().get(entry), values[entry]));
        }
      }
    }
    out.write("ENDATA\n");
  }

  private void writeColumns(Writer out) throws IOException {
    List<StringBuilder> columns = new ArrayList<>();
    core.variables()
        .forEach(v -> columns.add(new StringBuilder(entry(v.name(), OBJECTIVE, v.cost()))));
    for (Constraint row : core.constraints()) {
      for (int entry = 0; entry < row.terms().size(); entry++) {
        int column = row.terms().index(entry);
        columns.get(column).append(entry(column(column), row.name(), row.terms().value(entry)));
      }
    }
    out.write("COLUMNS\n");
    boolean inIntegers = false;
    for (int column = 0; column <= columns.size(); column++) {
      if (inIntegers != (column < columns.size() && core.variables().get(column).integer())) {
        inIntegers = !inIntegers;
        out.write("    MARKER 'MARKER' " + (inIntegers ? "'INTORG'\n" : "'INTEND'\n"));
      }
      out.append(column < columns.size() ? columns.get(column) : "");
    }
  }

  private String change(RandomEntry entry, double value) {
    return switch (entry.kind()) {
      case RIGHT_SIDE -> entry("RHS", row(entry.row()), value);
      case COEFFICIENT -> entry(column(entry.column()), row(entry.row()), value);
      case COST -> entry(column(entry.column()), OBJECTIVE, value);
      case LOWER_BOUND -> bound("LO", column(entry.column()), value);
      case UPPER_BOUND -> bound("UP", column(entry.column()), value);
      case CONSTANT -> entry("RHS", OBJECTIVE, -value);
    };
  }

  private String row(int index) {
    return core.constraints().get(index).name();
  }

  private String column(int index) {
    return core.variables().get(index).name();
  }

  private static String entry(String column, String row, double value) {
    return "    " + column + " " + row + " " + Numbers.format(value) + "\n";
  }

  private static String bound(String type, String column, double value) {
    return " " + type + " BOUND " + column + " " + Numbers.format(value) + "\n";
  }
}
