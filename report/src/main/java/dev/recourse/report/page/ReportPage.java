package dev.recourse.report.page;

import static dev.recourse.report.page.SvgPlot.escape;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.report.Convergence;
import dev.recourse.report.DisplayText;
import dev.recourse.stochastic.output.PlanFormat;
import dev.recourse.stochastic.output.ResultPart;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.study.ScenarioValues;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * One run as an HTML page. It is made from the JSON and the printed summary, since they are all
 * that a client gets of a job that ran on a master.
 *
 * @param headline the model and its sizes
 */
public record ReportPage(
    String input,
    String headline,
    JsonNode result,
    String summary,
    Convergence convergence,
    Optional<ScenarioValues> values,
    Optional<SparseVector> plan,
    PlanFormat format) {
  /** Nobody reads a longer table, and it would make the page slow. */
  private static final int MOST_VARIABLES = 2000;

  private static final String HEAD =
      """
      <!doctype html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      """;

  public void write(Writer out) throws IOException {
    out.write(HEAD + "<title>" + escape(input) + " - Recourse</title>\n<style>\n");
    try (InputStream style = requireNonNull(ReportPage.class.getResourceAsStream("report.css"))) {
      out.write(new String(style.readAllBytes(), StandardCharsets.UTF_8));
    }
    out.write("</style>\n<header><h1>" + escape(input) + "</h1>");
    out.write("<p>" + escape(headline) + "</p></header>\n" + warnings() + tiles() + "<main>\n");
    out.write(section(plan.flatMap(format::drawing).map(Charts::plan)));
    out.write(section(Charts.intervals(result)));
    out.write(section(Charts.convergence(result, convergence.readings())));
    out.write(section(values.flatMap(Charts::distribution)));
    List<String> lines =
        summary
            .lines()
            .filter(line -> !line.isBlank() && !line.startsWith(DisplayText.WARNING))
            .toList();
    // The summary ends with the plan, which has a table of its own here.
    List<ResultPart.Line> own = plan.map(format::describe).orElse(ResultPart.NONE).lines();
    String planLabel = own.isEmpty() ? "Plan" : own.get(0).label();
    List<String> facts =
        lines.stream().takeWhile(line -> !line.startsWith(planLabel + " ")).toList();
    List<String> planLines = lines.subList(facts.size(), lines.size());
    out.write(section("plan", "Plan", own.isEmpty() ? variables() : table(planLines)));
    out.write(section("summary", "Summary", table(facts)) + "</main>\n</html>\n");
  }

  /** Warnings come before the status, since they may mean that the wrong model was solved. */
  private String warnings() {
    JsonNode warnings = result.path("warnings");
    StringBuilder items = new StringBuilder();
    warnings.forEach(warning -> items.append("<li>" + escape(warning.asText()) + "</li>\n"));
    String heading = DisplayText.count(warnings.size(), "warning");
    return warnings.isEmpty() ? "" : section("warnings", heading, "<ul>" + items + "</ul>");
  }

  private String tiles() {
    JsonNode gap = result.path(result.has("sampling") ? "gapUpperLimit" : "gap");
    String percent = DisplayText.percent(BoundsSnapshot.ifFinite(gap.asDouble(Double.NaN)));
    String sense = result.path("sense").asText();
    return "<dl>"
        + tile("Status", result.path("status").asText())
        + tile("Objective (" + sense + ")", number(result.path("objective")))
        + tile("Bound", number(result.path("bound")))
        + tile(result.has("sampling") ? "Gap limit, 95%" : "Gap", percent)
        + "</dl>\n";
  }

  private String variables() {
    JsonNode variables = result.path("firstStage");
    if (variables.isEmpty()) {
      return plan.isEmpty()
          ? "<p>There is no plan.</p>"
          : "<p>Every first-stage variable is 0.</p>";
    }
    int more = variables.size() - MOST_VARIABLES;
    String rest =
        more > 0
            ? "And " + DisplayText.count(more, "more variable") + ", which --plan-csv lists."
            : "Any other first-stage variable is 0.";
    return variables
        .propertyStream()
        .limit(MOST_VARIABLES)
        .map(variable -> row(variable.getKey(), number(variable.getValue())))
        .collect(Collectors.joining("", "<table>", "</table><p>" + rest + "</p>"));
  }

  private static String table(List<String> lines) {
    StringBuilder rows = new StringBuilder();
    for (String line : lines) {
      int split = line.indexOf(' ', DisplayText.LABEL_WIDTH - 1) + 1;
      rows.append(row(line.substring(0, split).strip(), line.substring(split)));
    }
    return "<table>" + rows + "</table>";
  }

  private static String number(JsonNode value) {
    return value.isNumber() ? DisplayText.number(value.asDouble()) : "-";
  }

  private static String tile(String label, String text) {
    return "<div><dt>" + escape(label) + "</dt><dd>" + escape(text) + "</dd></div>";
  }

  private static String row(String label, String text) {
    return "<tr><th scope='row'>" + escape(label) + "</th><td>" + escape(text) + "</td></tr>\n";
  }

  private static String section(Optional<Charts.Figure> figure) {
    return figure
        .map(it -> section(it.id(), it.heading(), it.svg() + "<p>" + it.caption() + "</p>"))
        .orElse("");
  }

  private static String section(String id, String heading, String body) {
    return "<section id='" + id + "'><h2>" + heading + "</h2>\n" + body + "</section>\n";
  }
}
