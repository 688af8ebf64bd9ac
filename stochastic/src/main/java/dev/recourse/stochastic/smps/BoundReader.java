package dev.recourse.stochastic.smps;

import dev.recourse.stochastic.input.UnsupportedFeatures;
import dev.recourse.stochastic.input.WarningOccurrences;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Reads the {@code BOUNDS} section of an MPS file, and gives the bounds that it leaves out. */
final class BoundReader {
  private static final Set<String> WITH_VALUE = Set.of("UP", "LO", "FX", "LI", "UI");
  private static final Set<String> WITHOUT_VALUE = Set.of("FR", "MI", "PL", "BV");
  private static final Map<String, UnsupportedFeatures> UNSUPPORTED =
      Map.of(
          "SC", UnsupportedFeatures.SEMI_CONTINUOUS,
          "SI", UnsupportedFeatures.SEMI_INTEGER,
          "PI", UnsupportedFeatures.PARTIAL_INTEGER);

  private final LineCursor line;
  private final MpsModel mps;
  private final Predicate<String> isFirstSet;
  private final WarningOccurrences undeclared = new WarningOccurrences();
  private int declaredColumns = -1;
  private String set = "";

  BoundReader(LineCursor line, MpsModel mps, Predicate<String> isFirstSet) {
    this.line = line;
    this.mps = mps;
    this.isFirstSet = isFirstSet;
  }

  /** Refuses a lower bound of plus infinity, and an upper one of minus infinity. */
  static void check(LineCursor line, double lower, double upper) {
    if (!(lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY)) {
      throw line.error("the bound is infinite in the wrong direction");
    }
  }

  void readLine() {
    String type = line.keyword(0);
    UnsupportedFeatures unsupported = UNSUPPORTED.get(type);
    if (unsupported != null) {
      throw line.error(unsupported.shownBy("the bound type " + type));
    }
    boolean valued = WITH_VALUE.contains(type);
    if (!valued && !WITHOUT_VALUE.contains(type)) {
      throw line.expected("a bound type (UP, LO, FX, FR, MI, PL, BV, LI or UI)");
    }
    if (line.size() < (valued ? 3 : 2) || line.size() > 4) {
      throw line.expected("a bound type, a set name, a column" + (valued ? " and a value" : ""));
    }
    boolean namesSet =
        line.size() == 4
            || (line.size() == 3
                && (!line.isNumber(2) || (!valued && mps.columns.containsKey(line.field(2)))));
    if (namesSet && valued && line.size() == 3) {
      throw line.expected("a bound type, a set name, a column and a value");
    }
    if (!namesSet || isFirstSet.test(line.field(1))) {
      int field = namesSet ? 2 : 1;
      set = namesSet ? line.field(1) : set;
      double value = valued ? line.limit(field + 1) : 0;
      setBound(type, column(field), value);
    }
  }

  /** Completes the bounds, and warns of what solvers read in different ways. */
  void finish() {
    WarningOccurrences negative = new WarningOccurrences();
    WarningOccurrences binary = new WarningOccurrences();
    for (MpsModel.Column column : mps.columns.values()) {
      if (column.upper < 0 && !column.hasLower) {
        column.lower = Double.NEGATIVE_INFINITY;
        negative.add(column.boundLine, column.name);
      } else if (column.integer && column.boundLine == 0) {
        column.upper = 1;
        binary.add(column.line, column.name);
      }
    }
    undeclared.warn(
        line::warnAt,
        "columns that appear only in BOUNDS have no effect",
        () -> mps.columns.keySet().stream().limit(declaredColumns).iterator());
    negative.warn(line::warnAt, "columns with only a negative upper bound get no lower bound");
    binary.warn(line::warnAt, "integer columns with no bounds are read as binary");
  }

  /** Adds an unknown column, unless other lines name a set and this one seems to lack a field. */
  private MpsModel.Column column(int field) {
    String name = line.field(field);
    if (mps.columns.containsKey(name) || mps.columns.isEmpty() || (field == 1 && !set.isEmpty())) {
      return mps.column(line, field);
    }
    declaredColumns = declaredColumns < 0 ? mps.columns.size() : declaredColumns;
    undeclared.add(line.number, name);
    return mps.addColumn(name, line.number, false);
  }

  private void setBound(String type, MpsModel.Column column, double value) {
    switch (type) {
      case "UP", "UI" -> column.upper = value;
      case "LO", "LI" -> column.lower = value;
      case "MI" -> column.lower = Double.NEGATIVE_INFINITY;
      case "PL" -> column.upper = Double.POSITIVE_INFINITY;
      default -> {
        column.lower = type.equals("FR") ? Double.NEGATIVE_INFINITY : value;
        column.upper = type.equals("FR") ? Double.POSITIVE_INFINITY : type.equals("BV") ? 1 : value;
      }
    }
    column.integer |= type.equals("BV") || type.equals("LI") || type.equals("UI");
    column.boundLine = line.number;
    column.hasLower |= !(type.equals("UP") || type.equals("UI") || type.equals("PL"));
    check(line, column.lower, column.upper);
  }
}
