package dev.recourse.cli.report;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recourse.engine.StopSignal;
import dev.recourse.stochastic.input.Quoting;
import dev.recourse.stochastic.study.ScenarioValues;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Plans and scenarios as CSV, with commas and decimal points. */
public final class CsvTables {
  /** Goes before text that a spreadsheet would run as a formula. */
  private static final String SHIELD = "'";

  private static final Pattern FORMULA = Pattern.compile("[-=+@\\t\\r]");

  private CsvTables() {}

  /** Writes a result's plan as {@code evaluate} reads it. */
  public static void plan(JsonNode result, Writer out) throws IOException {
    CSVPrinter csv = start(out);
    if (result.path("method").asText().equals("branch-and-cut")) {
      csv.printRecord("stop", "place");
      for (int stop = 0; stop < result.path("route").size(); stop++) {
        csv.printRecord(stop + 1, text(result.path("route").get(stop).asText()));
      }
    } else {
      csv.printRecord("name", "value");
      for (Map.Entry<String, JsonNode> variable : result.path("firstStage").properties()) {
        csv.printRecord(text(variable.getKey()), number(variable.getValue().asDouble()));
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
          text(values.name(scenario)),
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
          try {
            for (Map.Entry<String, Double> decision : decisions.entrySet()) {
              csv.printRecord(
                  scenario + 1,
                  text(values.name(scenario)),
                  text(decision.getKey()),
                  number(decision.getValue()));
            }
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  /** Returns a cell's text as it was before it was written. */
  public static String unshielded(String cell) {
    return cell.startsWith(SHIELD) && FORMULA.matcher(cell.substring(1)).lookingAt()
        ? cell.substring(1)
        : cell;
  }

  private static CSVPrinter start(Writer out) throws IOException {
    return new CSVPrinter(out, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get());
  }

  /** Keeps the digits that a spreadsheet does, which drops the noise of rounding. */
  private static String number(double value) {
    return Quoting.plain(new BigDecimal(value, new MathContext(15)).doubleValue());
  }

  private static String text(String text) {
    return FORMULA.matcher(text).lookingAt() ? SHIELD + text : text;
  }
}
