package dev.recourse.stochastic.smps;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.Core;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** An MPS file as read, before its rows and columns are put into stages. */
final class Mps {
  /** A row. Type N is the objective, or a free row that takes no part. */
  static final class Row {
    final String name;
    final char type;
    final int position;
    final Map<Column, Double> terms = new LinkedHashMap<>();
    double rightSide;
    boolean hasRightSide;
    double range = Double.NaN;
    boolean secondStage;

    /** Its place among the model's constraints. */
    int index = -1;

    Row(String name, char type, int position) {
      this.name = name;
      this.type = type;
      this.position = position;
    }
  }

  /** A column. */
  static final class Column {
    final String name;
    final int position;
    final int line;
    boolean integer;
    boolean hasBounds;
    boolean hasLower;
    double lower;
    double upper = Double.POSITIVE_INFINITY;
    boolean secondStage;

    /** Its place among the model's variables. */
    int index = -1;

    Column(String name, int position, int line, boolean integer) {
      this.name = name;
      this.position = position;
      this.line = line;
      this.integer = integer;
    }
  }

  String name = "";
  Sense sense = Sense.MIN;
  @Nullable Row objective;
  @Nullable String rightSideSet;
  @Nullable String rangeSet;
  final Map<String, Row> rows = new LinkedHashMap<>();
  final Map<String, Column> columns = new LinkedHashMap<>();

  /** Returns the row that a field names. */
  Row row(Lines line, int field) {
    return find(rows, "row", line, field);
  }

  /** Returns the column that a field names. */
  Column column(Lines line, int field) {
    return find(columns, "column", line, field);
  }

  /** Returns the core, once every row and column has its stage, and numbers them. */
  Core toCore() {
    List<Variable> variables = new ArrayList<>();
    List<Constraint> constraints = new ArrayList<>();
    addStage(false, variables, constraints);
    int firstVariables = variables.size();
    int firstConstraints = constraints.size();
    addStage(true, variables, constraints);
    double constant = objective == null ? 0 : 0.0 - objective.rightSide;
    return new Core(
        name, sense, constant, variables, constraints, firstVariables, firstConstraints);
  }

  private void addStage(boolean second, List<Variable> variables, List<Constraint> constraints) {
    for (Column column : columns.values()) {
      if (column.secondStage == second) {
        column.index = variables.size();
        double cost = objective == null ? 0 : objective.terms.getOrDefault(column, 0.0);
        variables.add(new Variable(column.name, cost, column.lower, column.upper, column.integer));
      }
    }
    for (Row row : rows.values()) {
      if (row.secondStage == second && row.type != 'N') {
        row.index = constraints.size();
        constraints.add(toConstraint(row));
      }
    }
  }

  private static Constraint toConstraint(Row row) {
    Map<Integer, Double> sorted = new TreeMap<>();
    row.terms.forEach((column, value) -> sorted.put(column.index, value));
    SparseVector.Builder terms = new SparseVector.Builder();
    sorted.forEach(terms::add);
    double open = row.type == 'E' ? 0 : Double.POSITIVE_INFINITY;
    double width = Double.isNaN(row.range) ? open : Math.abs(row.range);
    boolean downward = row.type == 'L' || (row.type == 'E' && row.range < 0);
    return new Constraint(
        row.name, terms.build(), row.rightSide, downward ? width : 0, downward ? 0 : width);
  }

  private static <T> T find(Map<String, T> known, String kind, Lines line, int field) {
    String name = line.field(field);
    T found = known.get(name);
    if (found != null) {
      return found;
    }
    String hint =
        known.keySet().stream()
            .filter(name::equalsIgnoreCase)
            .findFirst()
            .map(other -> "; did you mean " + Lines.quote(other) + "?")
            .orElse("");
    throw line.error("the core file has no " + kind + " " + Lines.quote(name) + hint);
  }
}
