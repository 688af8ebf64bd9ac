package dev.recourse.report.page;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recourse.report.Convergence;
import dev.recourse.report.DisplayText;
import dev.recourse.stochastic.output.PlanDrawing;
import dev.recourse.stochastic.output.ResultPart;
import dev.recourse.stochastic.study.ScenarioValues;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One run as a page.
 *
 * @param headline the model and its sizes
 * @param summary as it is printed
 * @param planPart what the family says of the plan
 */
public record ReportPage(
    String input,
    String headline,
    JsonNode result,
    String summary,
    Convergence convergence,
    Optional<ScenarioValues> values,
    ResultPart planPart,
    Optional<PlanDrawing> drawing) {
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
    out.write(HEAD + "<title>" + SvgPlot.escape(input) + " - Recourse</title>\n<style>\n");
    try (InputStream style = requireNonNull(ReportPage.class.getResourceAsStream("report.css"))) {
      out.write(new String(style.readAllBytes(), StandardCharsets.UTF_8));
    }
    out.write(
        "</style>\n<header><h1>"
            + SvgPlot.escape(input)
            + "</h1><p>"
            + SvgPlot.escape(headline)
            + "</p></header>\n");
    out.write(warnings() + tiles() + "<main>\n");
    for (Charts.Figure figure :
        Stream.of(
                drawing.map(Charts::plan),
                Charts.intervals(result),
                Charts.convergence(
                    result.has("sampling") || !result.path("bound").isNumber()
                        ? List.of()
                        : convergence.readings(),
                    result.path("seconds").asDouble()),
                values.flatMap(Charts::distribution))
            .flatMap(Optional::stream)
            .toList()) {
      out.write(
          section(figure.id(), figure.heading(), figure.svg() + "<p>" + figure.caption() + "</p>"));
    }
    List<String> lines =
        summary
            .lines()
            .filter(line -> !line.isBlank() && !line.startsWith(DisplayText.WARNING))
            .toList();
    // The summary ends with the plan, which has a table of its own here.
    String planLabel = planPart.lines().isEmpty() ? "Plan" : planPart.lines().get(0).label();
    List<String> facts =
        lines.stream().takeWhile(line -> !line.startsWith(planLabel + " ")).toList();
    out.write(
        section(
            "plan",
            "Plan",
            planPart.lines().isEmpty()
                ? variables()
                : table(lines.subList(facts.size(), lines.size()))));
    out.write(section("summary", "Summary", table(facts)) + "</main>\n</html>\n");
  }

  /** These come before the status, which may be that of another model than was meant. */
  private String warnings() {
    JsonNode warnings = result.path("warnings");
    return warnings.isEmpty()
        ? ""
        : section(
            "warnings",
            DisplayText.count(warnings.size(), "warning"),
            warnings
                .valueStream()
                .map(
                    warning ->
                        "<li>"
                            + SvgPlot.escape(DisplayText.printable(warning.asText()))
                            + "</li>\n")
                .collect(Collectors.joining("", "<ul>", "</ul>")));
  }

  private String tiles() {
    JsonNode gap = result.path(result.has("sampling") ? "gapUpperLimit" : "gap");
    return "<dl>"
        + tile("Status", result.path("status").asText())
        + tile(
            "Objective (" + result.path("sense").asText() + ")", number(result.path("objective")))
        + tile("Bound", number(result.path("bound")))
        + tile(
            result.has("sampling") ? "Gap limit, 95%" : "Gap",
            DisplayText.percent(
                gap.isNumber() ? OptionalDouble.of(gap.asDouble()) : OptionalDouble.empty()))
        + "</dl>\n";
  }

  private String variables() {
    JsonNode plan = result.path("firstStage");
    if (plan.isEmpty()) {
      return "<p>"
          + (result.path("objective").isNumber() || result.has("distribution")
              ? "Every first-stage variable is 0."
              : "There is no plan.")
          + "</p>";
    }
    return plan.properties().stream()
            .limit(MOST_VARIABLES)
            .map(variable -> row(variable.getKey(), number(variable.getValue())))
            .collect(Collectors.joining("", "<table>", "</table>"))
        + "<p>"
        + (plan.size() > MOST_VARIABLES
            ? "And "
                + DisplayText.count(plan.size() - MOST_VARIABLES, "more variable")
                + ", which --plan-csv lists."
            : "Any other first-stage variable is 0.")
        + "</p>";
  }

  private static String table(List<String> lines) {
    return lines.stream()
        .map(
            line -> {
              int split = line.indexOf(' ', DisplayText.LABEL_WIDTH - 1) + 1;
              return row(line.substring(0, split).strip(), line.substring(split));
            })
        .collect(Collectors.joining("", "<table>", "</table>"));
  }

  private static String number(JsonNode value) {
    return value.isNumber() ? DisplayText.number(value.asDouble()) : "-";
  }

  private static String tile(String label, String text) {
    return "<div><dt>" + SvgPlot.escape(label) + "</dt><dd>" + SvgPlot.escape(text) + "</dd></div>";
  }

  private static String row(String label, String text) {
    return "<tr><th scope='row'>"
        + SvgPlot.escape(label)
        + "</th><td>"
        + SvgPlot.escape(text)
        + "</td></tr>\n";
  }

  private static String section(String id, String heading, String body) {
    return "<section id='" + id + "'><h2>" + heading + "</h2>\n" + body + "</section>\n";
  }
}
