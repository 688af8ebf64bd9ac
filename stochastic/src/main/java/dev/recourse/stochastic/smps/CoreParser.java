package dev.recourse.stochastic.smps;

import static dev.recourse.stochastic.input.Quoting.quoteName;

import dev.recourse.stochastic.input.NearestNames;
import dev.recourse.stochastic.input.UnsupportedFeatures;
import dev.recourse.stochastic.input.WarningOccurrences;
import dev.recourse.stochastic.model.Sense;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses the core file, which is in MPS format. */
final class CoreParser {
  /** PuLP says the sense in a comment alone. */
  private static final Pattern SENSE_COMMENT =
      Pattern.compile("(?i)\\* ?SENSE ?: ?(MAX|MIN)(IMI[SZ]E)?");

  /** Gurobi may put a level of laziness behind the type. */
  private static final Pattern ROW_TYPE = Pattern.compile("N|[LGE][123]?");

  private final LineCursor line;
  private final MpsModel mps = new MpsModel();
  private final BoundReader bounds;
  private final Map<MpsSection, String> firstSets = new HashMap<>();
  private final Set<String> ignoredSets = new HashSet<>();
  private final Map<MpsModel.Row, Integer> freeRowLines = new LinkedHashMap<>();
  private final WarningOccurrences cuts = new WarningOccurrences();
  private final WarningOccurrences starredColumns = new WarningOccurrences();
  private @Nullable MpsSection section;
  private String header = "";
  private int headerLine;
  private @Nullable Sense commentedSense;
  private int commentedSenseLine;
  private String objectiveName = "";
  private boolean inIntegers;

  CoreParser(LineCursor line) {
    this.line = line;
    bounds = new BoundReader(line, mps, this::isFirstSet);
  }

  MpsModel parse() {
    line.knowNames(mps::hasName);
    line.onComment(this::readComment);
    while (line.advance()) {
      dropDollarComment();
      if (line.size() > 0 && !readHeader()) {
        readData();
      }
    }
    if (mps.columns.isEmpty()) {
      throw line.error("the model has no columns");
    }
    chooseObjective();
    chooseSense();
    mps.rightSideSet = firstSets.get(MpsSection.RHS);
    mps.rangeSet = firstSets.get(MpsSection.RANGES);
    cuts.warn(line::warnAt, "user cuts are no constraints, and are ignored");
    starredColumns.warn(
        line::warnAt, "indented lines that start with * are read as columns, not as comments");
    bounds.finish();
    refuseSectionsAfterEnd();
    return mps;
  }

  private void readComment() {
    if (mps.rows.isEmpty()) {
      Matcher sense = SENSE_COMMENT.matcher(line.rest(0));
      if (sense.matches()) {
        commentedSense = sense.group(1).equalsIgnoreCase("MAX") ? Sense.MAX : Sense.MIN;
        commentedSenseLine = line.number;
      }
    }
  }

  /**
   * A field that starts with $ starts a comment, unless it is a name: a known one, one in the place
   * of a new name, or a misspelt row before its value.
   */
  private void dropDollarComment() {
    for (int field = 0; field < line.size(); field++) {
      if (line.startsWith(field, '$') && !mps.hasName(line.field(field))) {
        boolean mayBeName =
            field < (section == MpsSection.BOUNDS ? 3 : 2)
                || (line.size() == field + 2 && line.isNumber(field + 1));
        if (line.field(field).length() == 1 || !mayBeName) {
          line.dropFrom(field);
        }
      }
    }
  }

  private boolean readHeader() {
    String word = line.keyword(0);
    if (mps.rows.isEmpty() && word.equals("NAME")) {
      mps.name = line.rest(1);
      return true;
    }
    MpsSection opened = MpsSection.openedBy(word);
    if (opened == null
        || (opened.unsupported == null ? line.size() > 2 || line.isNumber(1) : isEntry())) {
      return false;
    }
    section = opened;
    header = word;
    headerLine = line.number;
    if (line.size() == 2 && opened == MpsSection.OBJSENSE) {
      readSense(1);
    } else if (line.size() == 2 && opened == MpsSection.OBJNAME) {
      objectiveName = line.field(1);
    } else if (line.size() > 1 && opened.unsupported != null) {
      readData();
    }
    return true;
  }

  /** A column or a set may be named like a section. */
  private boolean isEntry() {
    return line.size() > 1
        && (line.isIndented() || (line.isNumber(2) && mps.rows.containsKey(line.field(1))));
  }

  private void readData() {
    if (section == null) {
      throw line.expected("NAME or ROWS at the start of an MPS file");
    }
    if (section.unsupported != null) {
      throw line.errorAt(headerLine, section.unsupported.shownBy("the section " + header));
    }
    switch (section) {
      case ROWS, LAZY_ROWS, USER_CUTS -> readRow();
      case OBJSENSE -> readSense(0);
      case OBJNAME -> objectiveName = line.field(0);
      case COLUMNS -> readColumn();
      case BOUNDS -> bounds.readLine();
      default -> readRowValues();
    }
  }

  private void readSense(int field) {
    Sense sense =
        switch (line.keyword(field)) {
          case "MIN", "MINIMIZE", "MINIMISE" -> Sense.MIN;
          case "MAX", "MAXIMIZE", "MAXIMISE" -> Sense.MAX;
          default -> throw line.expected("MIN or MAX");
        };
    if (mps.sense != null && mps.sense != sense) {
      throw line.error("OBJSENSE says both MIN and MAX");
    }
    mps.sense = sense;
  }

  private void readRow() {
    String type = line.keyword(0);
    if (type.equals("N") && line.size() == 6 && line.isNumber(2) && line.isNumber(5)) {
      throw line.error(UnsupportedFeatures.SEVERAL_OBJECTIVES.shownBy("an N row with a priority"));
    }
    if (type.equals("S1") || type.equals("S2")) {
      throw line.error(UnsupportedFeatures.SOS.shownBy("the row type " + type));
    }
    if (line.size() != 2 || !ROW_TYPE.matcher(type).matches()) {
      throw line.expected("a row type (N, L, G or E) and a name");
    }
    boolean cut = section == MpsSection.USER_CUTS;
    MpsModel.Row row =
        new MpsModel.Row(line.field(1), cut ? 'N' : type.charAt(0), mps.rows.size(), 0);
    if (mps.rows.putIfAbsent(row.name, row) != null) {
      throw line.error("the row " + quoteName(row.name) + " is declared twice");
    }
    if (cut) {
      cuts.add(line.number, row.name);
    } else if (row.type == 'N') {
      freeRowLines.put(row, line.number);
    }
  }

  private void readColumn() {
    int last = line.size() - 1;
    if (last > 0 && line.keyword(last - 1).equals("MARKER") && !line.isNumber(last)) {
      inIntegers =
          switch (line.keyword(last)) {
            case "INTORG" -> true;
            case "INTEND" -> false;
            case "SOSORG" ->
                throw line.error(UnsupportedFeatures.SOS.shownBy("the marker 'SOSORG'"));
            default -> throw line.expected("'INTORG' or 'INTEND' after 'MARKER'");
          };
      return;
    }
    if (line.size() > 3 && line.is(2, "=")) {
      throw line.error(UnsupportedFeatures.NONLINEAR.shownBy("a coefficient that starts with ="));
    }
    if (line.size() != 3 && line.size() != 5) {
      throw line.expected("a column, then one or two pairs of row and value");
    }
    MpsModel.Column column = mps.columns.get(line.field(0));
    if (column == null) {
      column = mps.addColumn(line.field(0), line.number, inIntegers);
      if (column.name.charAt(0) == '*') {
        starredColumns.add(line.number, column.name);
      }
    }
    for (int field = 1; field < line.size(); field += 2) {
      if (!mps.row(line, field).terms.add(column, line.finite(field + 1))) {
        throw line.error(
            "the column %s has a second entry in the row %s"
                .formatted(quoteName(column.name), quoteName(line.field(field))));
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
      MpsModel.Row row = mps.row(line, field);
      boolean ranges = section == MpsSection.RANGES;
      double value = line.limit(field + 1);
      boolean repeated = ranges ? !Double.isNaN(row.range) : row.hasRightSide;
      if (repeated && value != (ranges ? row.range : row.rightSide)) {
        throw line.error(
            "the row " + quoteName(row.name) + " already has another value in " + header);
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
  static void checkRightSide(LineCursor line, MpsModel.Row row, double value) {
    boolean frees = row.type == (value > 0 ? 'L' : 'G') && Double.isNaN(row.range);
    if (!Double.isFinite(value) && !frees) {
      throw line.error("the row " + quoteName(row.name) + " cannot have an infinite right side");
    }
  }

  /** MPS lets a section hold several sets, of which a solver reads the first. */
  private boolean isFirstSet(String name) {
    if (firstSets.computeIfAbsent(section, unused -> name).equalsIgnoreCase(name)) {
      return true;
    }
    if (ignoredSets.add(header + " " + name)) {
      line.warnAt(line.number, "only the first " + header + " set is read, not " + quoteName(name));
    }
    return false;
  }

  private void chooseObjective() {
    WarningOccurrences ignored = new WarningOccurrences();
    freeRowLines.forEach(
        (row, at) -> {
          if (mps.objective != null
              || !(objectiveName.isEmpty() || objectiveName.equals(row.name))) {
            ignored.add(at, row.name);
          } else {
            mps.objective = row;
            if (!Double.isNaN(row.range)) {
              line.warnAt(at, "the objective's entry in RANGES is ignored");
            }
          }
        });
    if (mps.objective == null && !objectiveName.isEmpty()) {
      List<String> known = freeRowLines.keySet().stream().map(row -> row.name).toList();
      String hint = NearestNames.hint(objectiveName, known);
      throw line.error("OBJNAME is " + quoteName(objectiveName) + ", which is no N row" + hint);
    }
    ignored.warn(line::warnAt, "N rows other than the objective are ignored");
  }

  private void chooseSense() {
    if (mps.sense == null) {
      mps.sense = commentedSense;
    } else if (commentedSense != null && commentedSense != mps.sense) {
      line.warnAt(commentedSenseLine, "OBJSENSE overrides the sense in this comment");
    }
  }

  /** Refuses what changes the model, such as the second block that holds some quadratic parts. */
  private void refuseSectionsAfterEnd() {
    while (line.advancePastEnd()) {
      MpsSection opened = MpsSection.openedBy(line.keyword(0));
      if (opened == MpsSection.OBJSENSE) {
        throw line.error("OBJSENSE comes after ENDATA; move it into the model");
      }
      if (opened != null && opened.unsupported != null && opened != MpsSection.SCENARIOS) {
        throw line.error(opened.unsupported.shownBy("the section " + line.keyword(0)));
      }
    }
  }
}
