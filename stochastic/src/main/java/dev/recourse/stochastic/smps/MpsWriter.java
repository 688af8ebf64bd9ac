package dev.recourse.stochastic.smps;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.UniqueNames;
import dev.recourse.stochastic.model.Variable;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Writes a core as free-format MPS. A name is changed only where it could not be read back: blanks
 * become underscores, and a keyword or a repeated name gets a suffix.
 */
public final class MpsWriter {
  static final String OBJECTIVE = "OBJECTIVE";
  static final String RIGHT_SIDE = "RHS";

  /** Words that a reader would take for something else at the start of a line or for a set. */
  private static final Pattern KEYWORD =
      Pattern.compile(
          "(?i)'?(ENDD?ATA|RHS|RANGE|BOUND|MARKER|ROOT|TIME|ROWS|COLUMNS|SOS|QUADOBJ|INDICATORS|\\$)'?");

  private static final Pattern BLANK = Pattern.compile("^\\*|^$|[\\x00-\\x20\\xA0]");

  private final CoreModel core;
  private final List<String> rows;
  private final List<String> columns;

  public MpsWriter(CoreModel core) {
    this.core = core;
    UniqueNames names = new UniqueNames();
    names.claim(OBJECTIVE);
    rows = core.constraints().stream().map(row -> names.claim(readable(row.name()))).toList();
    UniqueNames columnNames = new UniqueNames();
    columns =
        core.variables().stream()
            .map(column -> columnNames.claim(readable(column.name())))
            .toList();
  }

  public void write(Writer out) throws IOException {
    out.write("NAME " + core.name() + "\n");
    if (core.sense() == Sense.MAX) {
      out.write("OBJSENSE\n    MAX\n");
    }
    out.write("ROWS\n N  " + OBJECTIVE + "\n");
    for (int index = 0; index < rows.size(); index++) {
      Constraint row = core.constraints().get(index);
      out.write((row.below() > 0 ? " L  " : row.above() > 0 ? " G  " : " E  ") + row(index) + "\n");
    }
    writeColumns(out);
    writeRightSides(out);
    out.write("BOUNDS\n");
    for (int index = 0; index < columns.size(); index++) {
      Variable variable = core.variables().get(index);
      if (variable.lower() != 0 || variable.upper() < 0) {
        out.write(bound("LO", column(index), variable.lower()) + "\n");
      }
      if (variable.integer() || Double.isFinite(variable.upper())) {
        out.write(bound("UP", column(index), variable.upper()) + "\n");
      }
    }
    out.write("ENDATA\n");
  }

  String row(int index) {
    return rows.get(index);
  }

  String column(int index) {
    return columns.get(index);
  }

  static String readable(String name) {
    String joined = BLANK.matcher(name).replaceAll("_");
    return KEYWORD.matcher(joined).matches() ? joined + "_" : joined;
  }

  static String entry(String column, String row, double value) {
    return "    " + column + " " + row + " " + MpsNumbers.format(value);
  }

  static String bound(String type, String column, double value) {
    return " " + type + " BOUND " + column + " " + MpsNumbers.format(value);
  }

  private void writeColumns(Writer out) throws IOException {
    List<SparseVector.Builder> byColumn =
        Stream.generate(SparseVector.Builder::new).limit(columns.size()).toList();
    for (int row = 0; row < rows.size(); row++) {
      SparseVector terms = core.constraints().get(row).terms();
      for (int entry = 0; entry < terms.size(); entry++) {
        byColumn.get(terms.index(entry)).add(row, terms.value(entry));
      }
    }
    out.write("COLUMNS\n");
    boolean inIntegers = false;
    for (int column = 0; column < columns.size(); column++) {
      Variable variable = core.variables().get(column);
      if (inIntegers != variable.integer()) {
        inIntegers = !inIntegers;
        out.write(marker(inIntegers));
      }
      out.write(entry(column(column), OBJECTIVE, variable.cost()) + "\n");
      SparseVector terms = byColumn.get(column).build();
      for (int entry = 0; entry < terms.size(); entry++) {
        out.write(entry(column(column), row(terms.index(entry)), terms.value(entry)) + "\n");
      }
    }
    out.write(inIntegers ? marker(false) : "");
  }

  private static String marker(boolean opens) {
    return "    MARKER 'MARKER' " + (opens ? "'INTORG'\n" : "'INTEND'\n");
  }

  private void writeRightSides(Writer out) throws IOException {
    out.write("RHS\n");
    if (core.constant() != 0) {
      out.write(entry(RIGHT_SIDE, OBJECTIVE, -core.constant()) + "\n");
    }
    StringBuilder ranges = new StringBuilder();
    for (int index = 0; index < rows.size(); index++) {
      Constraint row = core.constraints().get(index);
      if (row.rightSide() != 0) {
        out.write(entry(RIGHT_SIDE, row(index), row.rightSide()) + "\n");
      }
      double width = row.below() + row.above();
      if (width > 0 && Double.isFinite(width)) {
        ranges.append(entry("RANGE", row(index), width)).append('\n');
      }
    }
    out.write(ranges.isEmpty() ? "" : "RANGES\n" + ranges);
  }
}
