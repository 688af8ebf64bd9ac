package dev.recourse.report.page;

import com.google.common.html.HtmlEscapers;
import com.google.errorprone.annotations.FormatMethod;
import dev.recourse.report.DisplayText;
import dev.recourse.stochastic.input.Position;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** An SVG drawing with linear axes. Marks are placed in the data's units, and styled by class. */
final class SvgPlot {
  private static final int WIDTH = 640;
  private static final int HEIGHT = 300;
  private static final int LEFT = 78;
  private static final int RIGHT = 16;
  private static final int TOP = 12;
  private static final int BOTTOM = 42;
  private static final int TICKS = 6;

  /** An interval on one axis. */
  record Range(double low, double high) {
    /** Returns a range that holds the finite values, with some room around them. */
    static Range around(DoubleStream values) {
      DoubleSummaryStatistics all = values.filter(Double::isFinite).summaryStatistics();
      double low = all.getCount() == 0 ? 0 : all.getMin();
      double high = all.getCount() == 0 ? 0 : all.getMax();
      double size = Math.max(Math.abs(low), Math.abs(high));
      double room =
          high - low > 1e-7 * size
              ? 0.06 * (high - low)
              : Math.max(1e-9, size == 0 ? 1 : 0.01 * size);
      return new Range(low - room, high + room);
    }

    double share(double value) {
      return (value - low) / (high - low);
    }

    /** Returns round values within the range, at least {@code leastStep} apart. */
    List<Double> ticks(double leastStep) {
      double rough = Math.max(leastStep, (high - low) / TICKS);
      double power = Math.pow(10, Math.floor(Math.log10(rough)));
      double step =
          power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
      return IntStream.rangeClosed(0, TICKS)
          .mapToObj(tick -> (Math.ceil(low / step) + tick) * step)
          .filter(value -> value <= high)
          .toList();
    }
  }

  private final Range across;
  private final Range up;
  private final StringBuilder marks = new StringBuilder();

  SvgPlot(Range across, Range up) {
    this.across = across;
    this.up = up;
  }

  /** Returns a plot without axes, in which a unit is as long in both directions. */
  static SvgPlot trueToScale(Range across, Range up) {
    double width = WIDTH - LEFT - RIGHT;
    double height = HEIGHT - TOP - BOTTOM;
    double unit = Math.max((across.high - across.low) / width, (up.high - up.low) / HEIGHT);
    double west = (across.low + across.high - unit * WIDTH) / 2 + unit * LEFT;
    double south = (up.low + up.high - unit * HEIGHT) / 2 + unit * BOTTOM;
    return new SvgPlot(
        new Range(west, west + unit * width), new Range(south, south + unit * height));
  }

  static String escape(String text) {
    return HtmlEscapers.htmlEscaper().escape(DisplayText.printable(text));
  }

  SvgPlot withAxes(String acrossTitle, double leastStep, String upUnit) {
    for (double value : up.ticks(0)) {
      line("grid", across.low, value, across.high, value);
      add(
          "<text class='tick end' x='%d' y='%.1f'>%s</text>",
          LEFT - 6, y(value) + 4, DisplayText.number(value) + upUnit);
    }
    for (double value : across.ticks(leastStep)) {
      add(
          "<text class='tick' x='%.1f' y='%d'>%s</text>",
          x(value), HEIGHT - BOTTOM + 16, DisplayText.number(value));
    }
    add(
        "<text class='tick' x='%d' y='%d'>%s</text>",
        (LEFT + WIDTH - RIGHT) / 2, HEIGHT - 6, escape(acrossTitle));
    return this;
  }

  void line(String style, double fromX, double fromY, double toX, double toY) {
    path(style, List.of(new Position(fromX, fromY), new Position(toX, toY)));
  }

  void path(String style, List<Position> points) {
    StringJoiner text = new StringJoiner(" ");
    points.forEach(at -> text.add(String.format(Locale.ROOT, "%.1f,%.1f", x(at.x()), y(at.y()))));
    add("<polyline class='%s' points='%s'/>", style, text);
  }

  void box(String style, Range wide, Range tall, String tip) {
    double left = x(wide.low);
    double top = y(tall.high);
    add(
        "<rect class='%s' x='%.1f' y='%.1f' width='%.1f' height='%.1f'><title>%s</title></rect>",
        style, left, top, x(wide.high) - left, y(tall.low) - top, escape(tip));
  }

  void dot(String style, Position at, double radius, String tip) {
    add(
        "<circle class='%s' cx='%.1f' cy='%.1f' r='%.1f'><title>%s</title></circle>",
        style, x(at.x()), y(at.y()), radius, escape(tip));
  }

  void label(Position at, String text) {
    add(
        "<text class='label' x='%.1f' y='%.1f'>%s</text>",
        x(at.x()) + 6, y(at.y()) - 5, escape(text));
  }

  String svg(String description) {
    return "<svg role='img' aria-label='%s' viewBox='0 0 %s %s'>%s</svg>"
        .formatted(escape(description), WIDTH, HEIGHT, marks);
  }

  private double x(double value) {
    return LEFT + across.share(value) * (WIDTH - LEFT - RIGHT);
  }

  /** A value beyond the range is drawn at the edge. */
  private double y(double value) {
    return Math.max(
        0, Math.min(HEIGHT, HEIGHT - BOTTOM - up.share(value) * (HEIGHT - TOP - BOTTOM)));
  }

  @FormatMethod
  private void add(String form, Object... values) {
    marks.append(String.format(Locale.ROOT, form, values)).append('\n');
  }
}
