package dev.recourse.report;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.input.Quoting;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.output.PlanFormat;
import dev.recourse.stochastic.study.ScenarioValues;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Plans and scenarios as CSV, with commas and decimal points. */
public final class CsvTables {
  private CsvTables() {}

  /** Writes a plan as {@code evaluate} reads it. */
  public static void plan(SparseVector plan, CoreModel core, PlanFormat format, Writer out)
      throws IOException {
    CSVPrinter csv = start(out);
    Optional<List<List<String>>> rows = format.table(plan);
    if (rows.isPresent()) {
      csv.printRecords(rows.get().stream().map(row -> row.stream().map(Quoting::asCell).toList()));
    } else {
      csv.printRecord("name", "value");
      for (Map.Entry<String, Double> variable : core.named(plan).entrySet()) {
        csv.printRecord(Quoting.asCell(variable.getKey()), number(variable.getValue()));
      }
    }
  }

  public static void costs(ScenarioValues values, Writer out) throws IOException {
    CSVPrinter csv = start(out);
    csv.printRecord("scenario", "name", "probability", "status", "value");
    for (int scenario = 0; scenario < values.size(); scenario++) {
      boolean finite = Double.isFinite(values.value(scenario));
      csv.printRecord(
          scenario + 1,
          Quoting.asCell(values.name(scenario)),
          number(values.probability(scenario)),
          finite ? "feasible" : values.isFeasible(scenario) ? "unbounded" : "infeasible",
          finite ? number(values.value(scenario)) : "");
    }
  }

  public static void decisions(ScenarioValues values, StopSignal stop, Writer out)
      throws IOException {
    CSVPrinter csv = start(out);
    csv.printRecord("scenario", "name", "variable", "value");
    values.decisions(
        stop,
        (decisions, scenario) -> {
          String name = Quoting.asCell(values.name(scenario));
          try {
            for (Map.Entry<String, Double> decision : decisions.entrySet()) {
              String variable = Quoting.asCell(decision.getKey());
              csv.printRecord(scenario + 1, name, variable, number(decision.getValue()));
            }
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  private static CSVPrinter start(Writer out) throws IOException {
    return new CSVPrinter(out, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get());
  }

  /** Rounds to the 15 digits that a spreadsheet keeps, which drops rounding noise. */
  private static String number(double value) {
    return Quoting.plain(new BigDecimal(value, new MathContext(15)).doubleValue());
  }
}
