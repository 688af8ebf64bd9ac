package dev.recourse.report.page;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recourse.report.Convergence;
import dev.recourse.report.DisplayText;
import dev.recourse.stochastic.input.Position;
import dev.recourse.stochastic.output.PlanDrawing;
import dev.recourse.stochastic.study.SamplingSettings;
import dev.recourse.stochastic.study.ScenarioValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The figures of a report. Each is missing where a result has nothing for it. */
final class Charts {
  private static final int BINS = 30;
  private static final int MOST_LABELS = 40;

  /** Two standard errors cover about 95%. */
  private static final double ERRORS = 1.96;

  /** A drawing, with its heading and what its marks mean. */
  record Figure(String id, String heading, String svg, String caption) {}

  private Charts() {}

  static Optional<Figure> convergence(List<Convergence.Reading> readings, double seconds) {
    if (readings.isEmpty()) {
      return Optional.empty();
    }
    SvgPlot.Range values =
        SvgPlot.Range.around(
            readings.stream()
                .flatMapToDouble(reading -> DoubleStream.of(reading.objective(), reading.bound())));
    double end = Math.max(seconds, readings.get(readings.size() - 1).seconds()) + 1e-3;
    SvgPlot plot = new SvgPlot(new SvgPlot.Range(0, end), values).withAxes("Seconds", 0, "");
    plot.path("bound", steps(readings, Convergence.Reading::bound, end));
    plot.path("plan", steps(readings, Convergence.Reading::objective, end));
    return Optional.of(
        new Figure(
            "convergence",
            "Convergence",
            plot.svg("The best plan and the bound over time"),
            "Blue is the best plan so far, and orange is the bound that no plan can beat."));
  }

  static Optional<Figure> distribution(ScenarioValues values) {
    int[] finite =
        IntStream.range(0, values.size())
            .filter(scenario -> Double.isFinite(values.value(scenario)))
            .toArray();
    if (finite.length == 0) {
      return Optional.empty();
    }
    SvgPlot.Range range = SvgPlot.Range.around(Arrays.stream(finite).mapToDouble(values::value));
    double[] percent = new double[BINS];
    double sum = 0;
    for (int scenario : finite) {
      percent[Math.min(BINS - 1, (int) (BINS * range.share(values.value(scenario))))] +=
          100 * values.probability(scenario);
      sum += 100 * values.probability(scenario) * values.value(scenario);
    }
    double top = 1.1 * Math.max(1e-9, Arrays.stream(percent).max().orElseThrow());
    double width = (range.high() - range.low()) / BINS;
    SvgPlot plot =
        new SvgPlot(range, new SvgPlot.Range(0, top))
            .withAxes("The plan's total value in a scenario", 0, "%");
    for (int bin = 0; bin < BINS; bin++) {
      SvgPlot.Range wide =
          new SvgPlot.Range(range.low() + bin * width, range.low() + (bin + 1) * width);
      if (percent[bin] > 0) {
        plot.box(
            "bar",
            wide,
            new SvgPlot.Range(0, percent[bin]),
            "%s to %s: %s%%"
                .formatted(
                    DisplayText.rough(wide.low()),
                    DisplayText.rough(wide.high()),
                    DisplayText.rough(percent[bin])));
      }
    }
    double mean = sum / Arrays.stream(percent).sum();
    if (Double.isFinite(mean)) {
      plot.line("bound", mean, 0, mean, top);
    }
    return Optional.of(
        new Figure(
            "distribution",
            "Across scenarios",
            plot.svg("A histogram of the plan's value"),
            "The chance of each value, over "
                + DisplayText.count(finite.length, "scenario")
                + (finite.length < values.size() ? " in which it is finite" : "")
                + ". The line is the mean."));
  }

  static Optional<Figure> intervals(JsonNode result) {
    if (!result.has("sampling") || !result.path("objective").isNumber()) {
      return Optional.empty();
    }
    List<JsonNode> samples =
        result
            .path("replications")
            .valueStream()
            .filter(sample -> sample.path("bound").isNumber())
            .toList();
    Map<String, SvgPlot.Range> bands = new LinkedHashMap<>();
    for (String field : List.of("bound", "objective")) {
      double margin = ERRORS * result.path(field + "StandardError").asDouble(0);
      if (result.path(field).isNumber()) {
        bands.put(
            field,
            new SvgPlot.Range(
                result.path(field).asDouble() - margin, result.path(field).asDouble() + margin));
      }
    }
    SvgPlot.Range across =
        new SvgPlot.Range(0.5, result.at("/sampling/replications").asInt() + 0.5);
    SvgPlot plot =
        new SvgPlot(
                across,
                SvgPlot.Range.around(
                    DoubleStream.concat(
                        samples.stream().mapToDouble(sample -> sample.path("bound").asDouble()),
                        bands.values().stream()
                            .flatMapToDouble(band -> DoubleStream.of(band.low(), band.high())))))
            .withAxes(
                samples.isEmpty() ? "" : "Replication",
                samples.isEmpty() ? SamplingSettings.MOST_REPLICATIONS * 2 : 1,
                "");
    bands.forEach(
        (field, band) -> {
          String style = field.equals("bound") ? "bound" : "plan";
          plot.box(
              style + " band",
              across,
              band,
              "%s: %s to %s"
                  .formatted(field, DisplayText.rough(band.low()), DisplayText.rough(band.high())));
          plot.line(
              style,
              across.low(),
              result.path(field).asDouble(),
              across.high(),
              result.path(field).asDouble());
        });
    for (JsonNode sample : samples) {
      plot.dot(
          "sample",
          new Position(sample.path("number").asInt(), sample.path("bound").asDouble()),
          4,
          DisplayText.number(sample.path("bound").asDouble()));
    }
    return Optional.of(
        new Figure(
            "intervals",
            "Sampling intervals",
            plot.svg("The estimates and their intervals"),
            "Blue is the plan's value and orange the bound, each with 1.96 standard errors on either side. A dot is one sample's bound."));
  }

  static Figure plan(PlanDrawing drawing) {
    Map<String, Position> points = drawing.points();
    SvgPlot plot =
        SvgPlot.trueToScale(
            SvgPlot.Range.around(points.values().stream().mapToDouble(Position::x)),
            SvgPlot.Range.around(points.values().stream().mapToDouble(Position::y)));
    plot.path(
        "plan", drawing.line().stream().map(name -> requireNonNull(points.get(name))).toList());
    Set<String> joined = Set.copyOf(drawing.line());
    points.forEach(
        (name, at) -> {
          boolean start = name.equals(drawing.line().get(0));
          plot.dot(
              start ? "sample" : joined.contains(name) ? "stop" : "passed",
              at,
              start ? 5 : 3,
              name);
          if (start || points.size() <= MOST_LABELS) {
            plot.label(at, name);
          }
        });
    return new Figure(
        SvgPlot.escape(drawing.heading().toLowerCase(Locale.ROOT)),
        SvgPlot.escape(drawing.heading()),
        plot.svg("A drawing of the plan"),
        SvgPlot.escape(drawing.caption()));
  }

  private static List<Position> steps(
      List<Convergence.Reading> readings, ToDoubleFunction<Convergence.Reading> value, double end) {
    List<Position> points = new ArrayList<>();
    for (int index = 0; index < readings.size(); index++) {
      double level = value.applyAsDouble(readings.get(index));
      if (Double.isFinite(level)) {
        points.add(new Position(readings.get(index).seconds(), level));
        points.add(
            new Position(
                index + 1 < readings.size() ? readings.get(index + 1).seconds() : end, level));
      }
    }
    return points;
  }
}
