package dev.recourse.stochastic.smps;

import static dev.recourse.stochastic.input.Quoting.quoteName;

import dev.recourse.stochastic.input.NearestNames;
import dev.recourse.stochastic.model.CoreModel;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Parses the time file, which puts each row and column of the core into a stage. */
final class TimeParser {
  private final LineCursor line;
  private final MpsModel mps;
  private final List<String> periods = new ArrayList<>();
  private final Set<Object> assigned = new HashSet<>();
  private String section = "";
  private boolean explicit;
  private int secondStageLine;

  TimeParser(LineCursor line, MpsModel mps) {
    this.line = line;
    this.mps = mps;
  }

  /** Sets the stages in the MPS model, and returns the core that results. */
  CoreModel parse() {
    line.knowNames(mps::hasName);
    while (line.advance()) {
      String word = line.keyword(0);
      if (section.isEmpty() && (word.equals("TIME") || word.equals("NAME"))) {
        section = "TIME";
      } else if (word.startsWith("PERIOD") && (section.isEmpty() || section.equals("TIME"))) {
        section = "PERIODS";
      } else if (line.size() == 1 && (word.equals("ROWS") || word.equals("COLUMNS"))) {
        section = word;
        explicit = true;
      } else if (section.equals("PERIODS")) {
        readPeriod();
      } else if (explicit) {
        readAssignment();
      } else {
        throw line.expected("TIME or PERIODS at the start of a time file");
      }
    }
    if (periods.size() < 2) {
      throw line.error("a model needs two stages, and this one has " + periods.size());
    }
    checkComplete();
    checkStaircase();
    if (!explicit && !mps.listsColumns) {
      line.warnAt(
          secondStageLine,
          "the stages follow the order in which the LP file first names its variables; check them with inspect");
    }
    return mps.toCore();
  }

  private void readPeriod() {
    if (line.size() != 1 && line.size() != 3) {
      throw line.expected("a column, a row and the name of the stage that they start");
    }
    periods.add(line.field(line.size() - 1));
    secondStageLine = line.number;
    if (periods.size() > 2) {
      throw line.error(
          quoteName(periods.get(2)) + " is a third stage; multistage models are not supported");
    }
    if (line.size() == 3) {
      int firstColumn = mps.column(line, 0).position;
      int firstRow = mps.row(line, 1).position;
      if (periods.size() == 2) {
        mps.columns.values().forEach(column -> column.secondStage = column.position >= firstColumn);
        mps.rows.values().forEach(row -> row.secondStage = row.position >= firstRow);
        assigned.addAll(mps.columns.values());
        assigned.addAll(mps.rows.values());
      }
    }
  }

  private void readAssignment() {
    if (line.size() != 2) {
      throw line.expected("a name and its stage");
    }
    int stage = periods.indexOf(line.field(1));
    if (stage < 0) {
      String hint = NearestNames.hint(line.field(1), periods);
      throw line.error("PERIODS lists no stage " + quoteName(line.field(1)) + hint);
    }
    if (section.equals("ROWS")) {
      mps.row(line, 0).secondStage = stage == 1;
      assigned.add(mps.row(line, 0));
    } else {
      mps.column(line, 0).secondStage = stage == 1;
      assigned.add(mps.column(line, 0));
    }
  }

  private void checkComplete() {
    for (MpsModel.Column column : mps.columns.values()) {
      if (!assigned.contains(column)) {
        throw line.error("the column " + quoteName(column.name) + " is in no stage");
      }
    }
    for (MpsModel.Row row : mps.rows.values()) {
      if (row.type != 'N' && !assigned.contains(row)) {
        throw line.error("the row " + quoteName(row.name) + " is in no stage");
      }
    }
  }

  private void checkStaircase() {
    for (MpsModel.Row row : mps.rows.values()) {
      if (row.type != 'N' && !row.secondStage) {
        MpsModel.Column column = row.terms.firstNonZero(other -> other.secondStage);
        if (column != null) {
          throw line.errorAt(
              secondStageLine,
              "the first-stage row %s has an entry for the second-stage column %s"
                  .formatted(quoteName(row.name), quoteName(column.name)));
        }
      }
    }
  }
}
