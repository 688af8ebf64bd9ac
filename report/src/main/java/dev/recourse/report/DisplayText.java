package dev.recourse.report;

import dev.recourse.stochastic.input.Quoting;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/** Numbers and names as they are shown, the same in every locale. */
public final class DisplayText {
  /** The characters that a label takes in a line of a report. */
  public static final int LABEL_WIDTH = 14;

  /** The label of a warning in a report. */
  public static final String WARNING = "Warning";

  private static final MathContext ROUGH_DIGITS = new MathContext(5);

  private DisplayText() {}

  /** Returns the text with its control characters spelt out, so that it cannot steer a terminal. */
  public static String printable(String text) {
    StringBuilder shown = new StringBuilder();
    for (int code : text.codePoints().toArray()) {
      if (Character.isISOControl(code) || Character.getType(code) == Character.FORMAT) {
        shown.append(String.format(Locale.ROOT, "\\u%04x", code));
      } else {
        shown.appendCodePoint(code);
      }
    }
    return shown.toString();
  }

  /** Returns, for example, "1 worker" or "2,000 scenarios". */
  public static String count(Number count, String noun) {
    return whole(count) + " " + noun + (count.doubleValue() == 1 ? "" : "s");
  }

  public static String whole(Number count) {
    return count.doubleValue() < 1e15
        ? String.format(Locale.ROOT, "%,d", count.longValue())
        : String.format(Locale.ROOT, "%.3g", new BigDecimal(count.toString()));
  }

  public static String number(double value) {
    return Quoting.rounded(value);
  }

  /** Returns an estimate to five digits, since further ones would be sampling noise. */
  public static String rough(double value) {
    return Double.isFinite(value) ? Quoting.rounded(value, ROUGH_DIGITS) : "-";
  }

  public static String number(OptionalDouble value) {
    return value.isPresent() ? number(value.getAsDouble()) : "-";
  }

  public static String percent(OptionalDouble share) {
    return share.isPresent()
        ? String.format(Locale.ROOT, "%.3f%%", 100 * share.getAsDouble())
        : "-";
  }

  /** Returns the bound, followed by the gap if there is one. */
  public static String boundAndGap(BoundsSnapshot bounds) {
    String gap = bounds.gap().isPresent() ? " (gap " + percent(bounds.gap()) + ")" : "";
    return number(bounds.bound()) + gap;
  }

  /** Returns an enum constant's name as results spell it, such as {@code time-limit}. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns a line of a report for each warning. */
  public static String warnings(List<String> warnings) {
    return warnings.stream().map(warning -> line(WARNING, warning)).collect(Collectors.joining());
  }

  /** Returns one line of a report, with its label in a column. */
  public static String line(String label, String text) {
    return String.format(
        Locale.ROOT, "%-" + (LABEL_WIDTH - 1) + "s %s%n", printable(label), printable(text));
  }
}
