package dev.recourse.problems.arcs.streets;

import dev.recourse.stochastic.input.CsvTable;
import dev.recourse.stochastic.input.CsvTable.Field;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.Quoting;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A CSV of streets between named junctions. */
final class StreetTable {
  private static final Field FROM = Field.of("from", "source", "origin", "start");
  private static final Field TO = Field.of("to", "target", "destination", "end");
  private static final Field COST = Field.of("cost", "length", "distance", "time");
  private static final Field DEMAND = Field.of("demand", "load", "amount");
  private static final Field REQUIRED = Field.of("required", "serve");
  private static final Field NAME = Field.of("name", "street", "id");

  private StreetTable() {}

  static boolean recognises(InputFile file) {
    return CsvTable.read(file, FROM, TO, COST, DEMAND).isPresent();
  }

  /** Returns nothing if the file has no header of such a table. */
  static Optional<StreetFile> read(InputFile file, Consumer<String> warnings) {
    return CsvTable.read(file, FROM, TO, COST, DEMAND).map(table -> read(table, file, warnings));
  }

  private static StreetFile read(CsvTable table, InputFile file, Consumer<String> warnings) {
    table.warnOfUnused(warnings, FROM, TO, COST, DEMAND, REQUIRED, NAME);
    if (table.rows().isEmpty()) {
      throw file.error("the table lists no street");
    }
    List<Street> streets = table.rows().stream().map(StreetTable::street).toList();
    return new StreetFile("", streets, Optional.empty(), Optional.empty());
  }

  private static Street street(CsvTable.Row row) {
    double demand = row.numberIfAny(DEMAND, 0, StreetFile.LARGEST).orElse(0);
    String mark = row.textIfAny(REQUIRED).orElse(demand > 0 ? "yes" : "no");
    boolean required = mark.matches("(?i)yes|y|true|1|x");
    if (!required && !mark.matches("(?i)no|n|false|0")) {
      throw row.error("'required' takes yes or no, not " + Quoting.quote(mark));
    }
    if (!required && demand > 0) {
      throw row.error("this street has a demand, and is marked as not required");
    }
    return new Street(
        row.name(FROM), row.name(TO), row.number(COST, 0, StreetFile.LARGEST), demand, required);
  }
}
