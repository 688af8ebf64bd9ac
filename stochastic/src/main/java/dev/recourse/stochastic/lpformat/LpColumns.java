package dev.recourse.stochastic.lpformat;

import dev.recourse.stochastic.input.NumberLimits;
import dev.recourse.stochastic.input.WarningOccurrences;
import dev.recourse.stochastic.lpformat.LpScanner.Relation;
import dev.recourse.stochastic.model.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The variables of an LP file, and the sections that give them bounds and types. */
final class LpColumns {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final String FREE = "free";
  private static final Pattern FREE_AHEAD = Pattern.compile("(?i)free(\\s|\\h|$)");

  /** A variable. Each line number is that of the entry that set the property, or 0 if none did. */
  static final class Column {
    final String name;
    final int index;

    /** Its coefficient in the sum that is being read, or NaN if it is not in that. */
    double coefficient = Double.NaN;

    private boolean inTerm;
    private int listedLine;
    private double lower;
    private double upper = INFINITY;
    private boolean hasLower;
    private int upperLine;
    private boolean integer;
    private int binaryLine;
    private int integersLine;

    private Column(String name, int index) {
      this.name = name;
      this.index = index;
    }
  }

  private final LpScanner in;
  private final Map<String, Column> byName = new LinkedHashMap<>();
  private final WarningOccurrences freedUnderBound = new WarningOccurrences();

  LpColumns(LpScanner in) {
    this.in = in;
  }

  boolean has(String name) {
    return byName.containsKey(name);
  }

  int count() {
    return byName.size();
  }

  /** Returns the variable of a term, which is new if need be. */
  Column inTerm(String name) {
    Column column = named(name);
    column.inTerm = true;
    return column;
  }

  /** Reads {@code x free}, or a variable that is compared with a number on one side or on both. */
  void readBound() {
    int line = in.line();
    if (in.atSign() || in.atNumber()) {
      double left = limit();
      Relation relation = in.relation();
      Column column = listed(in.name(), line);
      bound(column, relation.reversed(), left, line);
      if (in.atRelation()) {
        if (in.relation() != relation || relation == Relation.EQUAL) {
          throw in.errorBehind("two bounds need <= on both sides, or >= on both");
        }
        bound(column, relation, limit(), line);
      }
    } else {
      Column column = listed(in.name(), line);
      if (in.atRelation()) {
        bound(column, in.relation(), limit(), line);
      } else if (FREE_AHEAD.matcher(in.ahead(FREE.length() + 1)).lookingAt()) {
        in.advance(FREE.length());
        free(column, line);
      } else {
        throw in.errorBehind("expected a bound, such as 'x <= 4', '1 <= x <= 4' or 'x free'");
      }
    }
    if (!in.startsLine()) {
      throw in.expected("the end of the line after a bound");
    }
  }

  /** Reads one name of a section of integer or binary variables. */
  void readType(LpSection section) {
    int line = in.line();
    String name = in.name();
    String withoutComma = name.endsWith(",") ? name.substring(0, name.length() - 1) : name;
    Column column = listed(!has(name) && has(withoutComma) ? withoutComma : name, line);
    column.integer = true;
    if (section == LpSection.BINARIES) {
      column.binaryLine = line;
    } else if (section == LpSection.INTEGERS) {
      column.integersLine = line;
    }
  }

  /**
   * Returns the variables, and warns of what solvers read in different ways.
   *
   * @param costs of the first columns; the others cost nothing
   */
  List<Variable> variables(double[] costs) {
    WarningOccurrences unused = new WarningOccurrences();
    WarningOccurrences crossed = new WarningOccurrences();
    WarningOccurrences widened = new WarningOccurrences();
    WarningOccurrences unbounded = new WarningOccurrences();
    List<Variable> variables = new ArrayList<>();
    for (Column column : byName.values()) {
      if (!column.inTerm) {
        unused.add(column.listedLine, column.name);
      }
      if (column.upper < 0 && !column.hasLower) {
        crossed.add(column.upperLine, column.name);
      }
      if (column.binaryLine > 0) {
        if (column.lower < 0 || (column.upper > 1 && column.upper < INFINITY)) {
          widened.add(column.binaryLine, column.name);
        }
        column.lower = Math.max(column.lower, 0);
        column.upper = Math.min(column.upper, 1);
      } else if (column.integersLine > 0 && column.upperLine == 0) {
        unbounded.add(column.integersLine, column.name);
      }
      double cost = column.index < costs.length ? costs[column.index] : 0;
      variables.add(new Variable(column.name, cost, column.lower, column.upper, column.integer));
    }
    unused.warn(
        in::warnAt,
        "variables that are in no constraint and not in the objective have no effect",
        () -> byName.values().stream().filter(c -> c.inTerm).map(c -> c.name).iterator());
    crossed.warn(
        in::warnAt,
        "variables with a negative upper bound keep the lower bound 0, so the model is infeasible");
    freedUnderBound.warn(in::warnAt, "free variables keep the upper bound that they were given");
    widened.warn(in::warnAt, "the bounds of binary variables are cut to 0 and 1");
    unbounded.warn(
        in::warnAt,
        "variables under Integers get no upper bound, though Xpress would make them binary");
    return variables;
  }

  private Column named(String name) {
    return byName.computeIfAbsent(name, unused -> new Column(name, byName.size()));
  }

  private Column listed(String name, int line) {
    Column column = named(name);
    column.listedLine = column.listedLine == 0 ? line : column.listedLine;
    return column;
  }

  private double limit() {
    return NumberLimits.orInfinite(in.sign() * in.number()) + 0.0;
  }

  private void bound(Column column, Relation relation, double value, int line) {
    if (relation != Relation.AT_MOST) {
      column.lower = value;
      column.hasLower = true;
    }
    if (relation != Relation.AT_LEAST) {
      column.upper = value;
      column.upperLine = line;
    }
    if (column.lower == INFINITY || column.upper == -INFINITY) {
      throw in.errorAt(line, "the bound is infinite in the wrong direction");
    }
  }

  /** Cbc writes a variable that has only an upper bound as that bound, and then as free. */
  private void free(Column column, int line) {
    bound(column, Relation.AT_LEAST, -INFINITY, line);
    if (column.upper < INFINITY) {
      freedUnderBound.add(line, column.name);
    }
  }
}
