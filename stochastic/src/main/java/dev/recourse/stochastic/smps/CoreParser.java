package dev.recourse.stochastic.smps;

import dev.recourse.stochastic.model.Sense;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Parses the core file, which is in MPS format. */
final class CoreParser {
  private static final Set<String> SECTIONS =
      Set.of("OBJSENSE", "OBJNAME", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS");
  private static final Set<String> UNSUPPORTED =
      Set.of("QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX", "CSECTION", "SOS", "INDICATORS");
  private static final Set<String> BOUNDS_WITH_VALUE = Set.of("UP", "LO", "FX", "LI", "UI");
  private static final Set<String> BOUNDS_WITHOUT_VALUE = Set.of("FR", "MI", "PL", "BV");

  private final Lines line;
  private final Mps mps = new Mps();
  private final Map<String, String> firstSets = new HashMap<>();
  private final Set<String> ignoredSets = new HashSet<>();
  private String section = "";
  private String objectiveName = "";
  private boolean inIntegers;

  private CoreParser(Lines line) {
    this.line = line;
  }

  static Mps parse(Lines lines) {
    return new CoreParser(lines).parse();
  }

  private Mps parse() {
    while (line.advance()) {
      if (!readHeader()) {
        switch (section) {
          case "OBJSENSE" -> readSense(0);
          case "OBJNAME" -> objectiveName = line.field(0);
          case "ROWS" -> readRow();
          case "COLUMNS" -> readColumn();
          case "RHS", "RANGES" -> readRowValues();
          case "BOUNDS" -> readBound();
          default -> throw line.expected("NAME or ROWS at the start of an MPS file");
        }
      }
    }
    if (mps.columns.isEmpty()) {
      throw line.error("the model has no columns");
    }
    if (mps.objective == null && !objectiveName.isEmpty()) {
      throw line.error("OBJNAME is " + Lines.quote(objectiveName) + ", which is no N row");
    }
    mps.rightSideSet = firstSets.get("RHS");
    mps.rangeSet = firstSets.get("RANGES");
    defaultToBinary();
    return mps;
  }

  private boolean readHeader() {
    String word = line.keyword(0);
    if (section.isEmpty() && word.equals("NAME")) {
      mps.name = line.rest(1);
      return true;
    }
    if (UNSUPPORTED.contains(word) && (line.size() == 1 || !line.isIndented())) {
      throw line.error("the section " + word + " is not supported; the model must be linear");
    }
    if (!SECTIONS.contains(word) || line.size() > 2 || line.isNumber(1)) {
      return false;
    }
    section = word;
    if (line.size() == 2 && word.equals("OBJSENSE")) {
      readSense(1);
    } else if (line.size() == 2 && word.equals("OBJNAME")) {
      objectiveName = line.field(1);
    }
    return true;
  }

  private void readSense(int field) {
    mps.sense =
        switch (line.keyword(field)) {
          case "MIN", "MINIMIZE", "MINIMISE" -> Sense.MIN;
          case "MAX", "MAXIMIZE", "MAXIMISE" -> Sense.MAX;
          default -> throw line.expected("MIN or MAX");
        };
  }

  private void readRow() {
    String type = line.keyword(0);
    if (line.size() != 2 || type.length() != 1 || !"NLGE".contains(type)) {
      throw line.expected("a row type (N, L, G or E) and a name");
    }
    Mps.Row row = new Mps.Row(line.field(1), type.charAt(0), mps.rows.size());
    if (mps.rows.putIfAbsent(row.name, row) != null) {
      throw line.error("the row " + Lines.quote(row.name) + " is declared twice");
    }
    if (row.type == 'N'
        && mps.objective == null
        && (objectiveName.isEmpty() || objectiveName.equals(row.name))) {
      mps.objective = row;
    }
  }

  private void readColumn() {
    int last = line.size() - 1;
    if (last > 0 && line.keyword(last - 1).equals("MARKER") && !line.isNumber(last)) {
      inIntegers =
          switch (line.keyword(last)) {
            case "INTORG" -> true;
            case "INTEND" -> false;
            default -> throw line.expected("'INTORG' or 'INTEND' after 'MARKER'");
          };
      return;
    }
    if (line.size() != 3 && line.size() != 5) {
      throw line.expected("a column, then one or two pairs of row and value");
    }
    Mps.Column column = mps.columns.get(line.field(0));
    if (column == null) {
      column = new Mps.Column(line.field(0), mps.columns.size(), line.number(), inIntegers);
      mps.columns.put(column.name, column);
    }
    for (int field = 1; field < line.size(); field += 2) {
      if (mps.row(line, field).terms.put(column, line.finite(field + 1)) != null) {
        throw line.error(
            "the column %s has a second entry in the row %s"
                .formatted(Lines.quote(column.name), Lines.quote(line.field(field))));
      }
    }
  }

  private void readRowValues() {
    if (line.size() < 2 || line.size() > 5) {
      throw line.expected("a set name, then one or two pairs of row and value");
    }
    int first = line.size() % 2;
    if (first == 1 && !isFirstSet(line.field(0))) {
      return;
    }
    for (int field = first; field < line.size(); field += 2) {
      Mps.Row row = mps.row(line, field);
      boolean ranges = section.equals("RANGES");
      double value = line.limit(field + 1);
      boolean repeated = ranges ? !Double.isNaN(row.range) : row.hasRightSide;
      if (repeated && value != (ranges ? row.range : row.rightSide)) {
        throw line.error(
            "the row " + Lines.quote(row.name) + " already has another value in " + section);
      }
      if (ranges) {
        row.range = value;
      } else {
        row.rightSide = value;
        row.hasRightSide = true;
      }
      checkRightSide(line, row, row.rightSide);
    }
  }

  /** Refuses an infinite right side, unless it only frees an inequality. */
  static void checkRightSide(Lines line, Mps.Row row, double value) {
    boolean frees = row.type == (value > 0 ? 'L' : 'G') && Double.isNaN(row.range);
    if (!Double.isFinite(value) && !frees) {
      throw line.error("the row " + Lines.quote(row.name) + " cannot have an infinite right side");
    }
  }

  /** Refuses a lower bound of plus infinity, and an upper one of minus infinity. */
  static void checkBounds(Lines line, double lower, double upper) {
    if (!(lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY)) {
      throw line.error("the bound is infinite in the wrong direction");
    }
  }

  private void readBound() {
    String type = line.keyword(0);
    boolean valued = BOUNDS_WITH_VALUE.contains(type);
    if (!valued && !BOUNDS_WITHOUT_VALUE.contains(type)) {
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
    if (!namesSet || isFirstSet(line.field(1))) {
      int field = namesSet ? 2 : 1;
      setBound(type, mps.column(line, field), valued ? line.limit(field + 1) : 0);
    }
  }

  private void setBound(String type, Mps.Column column, double value) {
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
    column.hasBounds = true;
    column.hasLower |= !(type.equals("UP") || type.equals("UI") || type.equals("PL"));
    if (column.upper < 0 && !column.hasLower) {
      column.lower = Double.NEGATIVE_INFINITY;
      line.warnAt(
          line.number(),
          Lines.quote(column.name) + " has a negative upper bound, so its lower one is not zero");
    }
    checkBounds(line, column.lower, column.upper);
  }

  /** MPS lets a section hold several sets, of which a solver reads the first. */
  private boolean isFirstSet(String name) {
    if (firstSets.computeIfAbsent(section, unused -> name).equalsIgnoreCase(name)) {
      return true;
    }
    if (ignoredSets.add(section + " " + name)) {
      line.warnAt(
          line.number(), "only the first " + section + " set is read, not " + Lines.quote(name));
    }
    return false;
  }

  private void defaultToBinary() {
    List<Mps.Column> unbounded =
        mps.columns.values().stream().filter(c -> c.integer && !c.hasBounds).toList();
    unbounded.forEach(column -> column.upper = 1);
    if (!unbounded.isEmpty()) {
      line.warnAt(
          unbounded.get(0).line,
          "integer columns with no bounds are read as binary (%s, starting with %s)"
              .formatted(unbounded.size(), Lines.quote(unbounded.get(0).name)));
    }
  }
}
