package dev.recourse.report.page;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recourse.report.Convergence.Reading;
import dev.recourse.report.DisplayText;
import dev.recourse.report.page.SvgPlot.Range;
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

  /** With more points than this, their labels would cover the drawing. */
  private static final int MOST_LABELS = 40;

  /** This many standard errors on either side of an estimate make a 95% interval. */
  private static final double ERRORS = 1.96;

  /** A drawing, with its heading and what its marks mean. */
  record Figure(String id, String heading, String svg, String caption) {}

  private Charts() {}

  static Optional<Figure> convergence(JsonNode result, List<Reading> readings) {
    if (readings.isEmpty() || result.has("sampling") || !result.path("bound").isNumber()) {
      return Optional.empty();
    }
    DoubleStream values =
        readings.stream().flatMapToDouble(at -> DoubleStream.of(at.objective(), at.bound()));
    double seconds = result.path("seconds").asDouble();
    double end = Math.max(seconds, readings.get(readings.size() - 1).seconds()) + 1e-3;
    SvgPlot plot = new SvgPlot(new Range(0, end), Range.around(values)).withAxes("Seconds", 0, "");
    plot.path("bound", steps(readings, Reading::bound, end));
    plot.path("plan", steps(readings, Reading::objective, end));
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
    Range range = Range.around(Arrays.stream(finite).mapToDouble(values::value));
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
        new SvgPlot(range, new Range(0, top))
            .withAxes("The plan's total value in a scenario", 0, "%");
    for (int bin = 0; bin < BINS; bin++) {
      Range wide = new Range(range.low() + bin * width, range.low() + (bin + 1) * width);
      if (percent[bin] > 0) {
        String tip = text(wide) + ": " + DisplayText.rough(percent[bin]) + "%";
        plot.box("bar", wide, new Range(0, percent[bin]), tip);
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
    List<Position> samples = new ArrayList<>();
    for (JsonNode sample : result.path("replications")) {
      if (sample.path("bound").isNumber()) {
        samples.add(new Position(sample.path("number").asInt(), sample.path("bound").asDouble()));
      }
    }
    DoubleStream.Builder values = DoubleStream.builder();
    samples.forEach(sample -> values.add(sample.y()));
    Map<String, Range> bands = new LinkedHashMap<>();
    for (String field : List.of("bound", "objective")) {
      if (result.path(field).isNumber()) {
        double value = result.path(field).asDouble();
        double margin = ERRORS * result.path(field + "StandardError").asDouble(0);
        bands.put(field, new Range(value - margin, value + margin));
        values.add(value - margin).add(value + margin);
      }
    }
    Range across = new Range(0.5, result.at("/sampling/replications").asInt() + 0.5);
    SvgPlot plot = new SvgPlot(across, Range.around(values.build()));
    // With no sample to show, a step wider than the axis leaves it without ticks.
    int step = samples.isEmpty() ? 2 * SamplingSettings.MOST_REPLICATIONS : 1;
    plot.withAxes(samples.isEmpty() ? "" : "Replication", step, "");
    bands.forEach(
        (field, band) -> {
          String style = field.equals("bound") ? "bound" : "plan";
          double value = result.path(field).asDouble();
          plot.box(style + " band", across, band, field + ": " + text(band));
          plot.line(style, across.low(), value, across.high(), value);
        });
    samples.forEach(sample -> plot.dot("sample", sample, 4, DisplayText.number(sample.y())));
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
            Range.around(points.values().stream().mapToDouble(Position::x)),
            Range.around(points.values().stream().mapToDouble(Position::y)));
    plot.path(
        "plan", drawing.line().stream().map(name -> requireNonNull(points.get(name))).toList());
    Set<String> joined = Set.copyOf(drawing.line());
    points.forEach(
        (name, at) -> {
          boolean start = name.equals(drawing.line().get(0));
          String style = start ? "sample" : joined.contains(name) ? "stop" : "passed";
          plot.dot(style, at, start ? 5 : 3, name);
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

  private static String text(Range range) {
    return DisplayText.rough(range.low()) + " to " + DisplayText.rough(range.high());
  }

  /** Returns the corners of a line that holds each reading's value until the next reading. */
  private static List<Position> steps(
      List<Reading> readings, ToDoubleFunction<Reading> value, double end) {
    List<Position> points = new ArrayList<>();
    for (int index = 0; index < readings.size(); index++) {
      double level = value.applyAsDouble(readings.get(index));
      if (Double.isFinite(level)) {
        points.add(new Position(readings.get(index).seconds(), level));
        double until = index + 1 < readings.size() ? readings.get(index + 1).seconds() : end;
        points.add(new Position(until, level));
      }
    }
    return points;
  }
}
