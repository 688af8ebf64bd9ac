package dev.recourse.cli.page;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recourse.cli.report.Convergence;
import dev.recourse.cli.report.Text;
import dev.recourse.stochastic.input.Position;
import dev.recourse.stochastic.study.ScenarioValues;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One run as a page.
 *
 * @param headline the model and its sizes
 * @param summary as it is printed
 * @param closed whether a route returns to its start
 */
public record ReportPage(
    String input,
    String headline,
    JsonNode result,
    String summary,
    Convergence convergence,
    Optional<ScenarioValues> values,
    Map<String, Position> places,
    boolean closed) {
  private static final int MOST_VARIABLES = 2000;

  /** The summary's lines from these labels on are the plan, which has a table of its own. */
  private static final Pattern PLAN = Pattern.compile("(Plan|Route|Vehicles?)\\b.*");

  private static final String HEAD =
      """
      <!doctype html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      """;

  public void write(Writer out) throws IOException {
    out.write(HEAD + "<title>" + Plot.escape(input) + " - Recourse</title>\n<style>\n");
    try (InputStream style = requireNonNull(ReportPage.class.getResourceAsStream("report.css"))) {
      out.write(new String(style.readAllBytes(), StandardCharsets.UTF_8));
    }
    out.write(
        "</style>\n<header><h1>"
            + Plot.escape(input)
            + "</h1><p>"
            + Plot.escape(headline)
            + "</p></header>\n");
    out.write(warnings() + tiles() + "<main>\n");
    List<String> stops = result.path("route").valueStream().map(JsonNode::asText).toList();
    for (Charts.Figure figure :
        Stream.of(
                Charts.route(stops, closed, places),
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
        summary.lines().filter(line -> !line.isBlank() && !line.startsWith(Text.WARNING)).toList();
    List<String> facts = lines.stream().takeWhile(PLAN.asMatchPredicate().negate()).toList();
    out.write(
        section(
            "plan",
            "Plan",
            stops.isEmpty() && !result.has("vehicles")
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
            Text.count(warnings.size(), "warning"),
            warnings
                .valueStream()
                .map(warning -> "<li>" + Plot.escape(Text.printable(warning.asText())) + "</li>\n")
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
            Text.percent(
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
                + Text.count(plan.size() - MOST_VARIABLES, "more variable")
                + ", which --plan-csv lists."
            : "Any other first-stage variable is 0.")
        + "</p>";
  }

  private static String table(List<String> lines) {
    return lines.stream()
        .map(
            line -> {
              int split = line.indexOf(' ', Text.LABEL_WIDTH - 1) + 1;
              return row(line.substring(0, split).strip(), line.substring(split));
            })
        .collect(Collectors.joining("", "<table>", "</table>"));
  }

  private static String number(JsonNode value) {
    return value.isNumber() ? Text.number(value.asDouble()) : "-";
  }

  private static String tile(String label, String text) {
    return "<div><dt>" + Plot.escape(label) + "</dt><dd>" + Plot.escape(text) + "</dd></div>";
  }

  private static String row(String label, String text) {
    return "<tr><th scope='row'>"
        + Plot.escape(label)
        + "</th><td>"
        + Plot.escape(text)
        + "</td></tr>\n";
  }

  private static String section(String id, String heading, String body) {
    return "<section id='" + id + "'><h2>" + heading + "</h2>\n" + body + "</section>\n";
  }
}
