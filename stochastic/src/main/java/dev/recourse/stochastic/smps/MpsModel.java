package dev.recourse.stochastic.smps;

import static dev.recourse.stochastic.input.Quoting.quoteName;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.input.NearestNames;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An MPS or LP file as read, before its rows and columns are put into stages. */
final class MpsModel {
  /** A row. Type N is the objective, or a free row that takes no part. */
  static final class Row {
    final String name;
    final char type;
    final int position;
    final RowTerms terms;
    double rightSide;
    boolean hasRightSide;
    double range = Double.NaN;
    boolean secondStage;

    /** Its place among the model's constraints. */
    int index = -1;

    Row(String name, char type, int position, int capacity) {
      terms = new RowTerms(capacity);
      this.name = name;
      this.type = type;
      this.position = position;
    }
  }

  static final class Column {
    final String name;
    final int position;
    final int line;
    boolean integer;

    /** The line of its last bound, or 0. */
    int boundLine;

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

  /** Null if the file does not say it. */
  @Nullable Sense sense;

  /** Whether the columns are in an order that the author chose, which an LP file cannot say. */
  boolean listsColumns = true;

  @Nullable Row objective;
  @Nullable String rightSideSet;
  @Nullable String rangeSet;
  final Map<String, Row> rows = new LinkedHashMap<>();
  final Map<String, Column> columns = new LinkedHashMap<>();

  /** Names that an LP file gives to several rows, of which the first has kept it. */
  final Set<String> repeatedRowNames = new HashSet<>();

  Column addColumn(String columnName, int line, boolean integer) {
    Column column = new Column(columnName, columns.size(), line, integer);
    columns.put(columnName, column);
    return column;
  }

  boolean hasName(String word) {
    return rows.containsKey(word) || columns.containsKey(word);
  }

  /** Refuses a row that another file cannot tell from others by its name. */
  Row requireUnique(Row row, FilePosition place) {
    if (repeatedRowNames.contains(row.name)) {
      throw place.error(
          "several rows of the model are named "
              + quoteName(row.name)
              + "; give each its own name");
    }
    return row;
  }

  /** Returns the row that a field names. */
  Row row(LineCursor line, int field) {
    return requireUnique(find(rows, "row", line, field), line);
  }

  /** Returns the column that a field names. */
  Column column(LineCursor line, int field) {
    return find(columns, "column", line, field);
  }

  /** Returns the core, once every row and column has its stage, and numbers them. */
  CoreModel toCore() {
    List<Column> ordered = new ArrayList<>(columns.values());
    ordered.sort(Comparator.comparing(column -> column.secondStage));
    for (int index = 0; index < ordered.size(); index++) {
      ordered.get(index).index = index;
    }
    double[] costs =
        (objective == null ? SparseVector.EMPTY : objective.terms.byIndex()).dense(ordered.size());
    List<Variable> variables =
        ordered.stream()
            .map(c -> new Variable(c.name, costs[c.index], c.lower, c.upper, c.integer))
            .toList();
    int firstVariables = (int) ordered.stream().filter(column -> !column.secondStage).count();
    List<Constraint> constraints = new ArrayList<>();
    addStage(false, constraints);
    int firstConstraints = constraints.size();
    addStage(true, constraints);
    double constant = objective == null ? 0 : 0.0 - objective.rightSide;
    Sense chosen = sense == null ? Sense.MIN : sense;
    return new CoreModel(
        name, chosen, constant, variables, constraints, firstVariables, firstConstraints);
  }

  private void addStage(boolean second, List<Constraint> constraints) {
    for (Row row : rows.values()) {
      if (row.secondStage == second && row.type != 'N') {
        row.index = constraints.size();
        constraints.add(toConstraint(row));
      }
    }
  }

  private static Constraint toConstraint(Row row) {
    double open = row.type == 'E' ? 0 : Double.POSITIVE_INFINITY;
    double width = Double.isNaN(row.range) ? open : Math.abs(row.range);
    boolean downward = row.type == 'L' || (row.type == 'E' && row.range < 0);
    return new Constraint(
        row.name, row.terms.byIndex(), row.rightSide, downward ? width : 0, downward ? 0 : width);
  }

  private static <T> T find(Map<String, T> known, String kind, LineCursor line, int field) {
    String name = line.field(field);
    T found = known.get(name);
    if (found != null) {
      return found;
    }
    String hint = NearestNames.hint(name, known.keySet());
    throw line.error("the core file has no " + kind + " " + quoteName(name) + hint);
  }
}
