package dev.recourse.stochastic.option;

import dev.recourse.stochastic.input.Quoting;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The values that an option takes.
 *
 * @param expected names them and their limits, as in "a number from 0 to 1"
 * @param parser gives nothing for a text that is not one of them
 */
public record ValueType<T>(Kind kind, String expected, Function<String, Optional<T>> parser) {
  /** How a value is asked for in a form. */
  public enum Kind {
    FLAG,
    WHOLE,
    NUMBER,
    TEXT,
    FILE,
    /** May be given several times. */
    REPEATED
  }

  /** Stands between the values of a repeated option. No command line can hold it. */
  static final String SEPARATOR = "\0";

  private static final Pattern DURATION = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([smhd]?)");
  private static final Map<String, Integer> SECONDS_IN =
      Map.of("", 1, "s", 1, "m", 60, "h", 3600, "d", 86_400);

  public static final ValueType<Boolean> FLAG =
      new ValueType<>(
          Kind.FLAG,
          "true or false",
          text ->
              Optional.of(Boolean.parseBoolean(text))
                  .filter(value -> value.toString().equalsIgnoreCase(text)));

  public static final ValueType<String> TEXT = new ValueType<>(Kind.TEXT, "text", Optional::of);

  /** The name of a file: a path on the command line, and the name of an upload in a form. */
  public static final ValueType<String> FILE = new ValueType<>(Kind.FILE, "a file", Optional::of);

  public static final ValueType<Map<String, String>> PAIRS =
      new ValueType<>(Kind.REPEATED, "NAME=VALUE", ValueType::pairs);

  public static final ValueType<Double> SECONDS =
      new ValueType<>(Kind.TEXT, "a time such as 90, 90s, 5m or 1.5h", ValueType::seconds);

  public static ValueType<Double> number(double least, double most) {
    return new ValueType<>(
        Kind.NUMBER,
        "a number from " + Quoting.plain(least) + " to " + Quoting.plain(most),
        text ->
            decimal(text)
                .map(BigDecimal::doubleValue)
                .filter(value -> value >= least && value <= most));
  }

  public static ValueType<Double> positive(double most) {
    return new ValueType<>(
        Kind.NUMBER,
        "a number above 0 and up to " + Quoting.plain(most),
        number(Double.MIN_VALUE, most).parser);
  }

  /** Returns the whole numbers in a range. They may be written with an exponent, as in 1e6. */
  public static ValueType<Long> whole(long least, long most) {
    return new ValueType<>(
        Kind.WHOLE,
        "a whole number"
            + (least == Long.MIN_VALUE ? "" : " from " + least)
            + (most == Long.MAX_VALUE ? "" : " to " + most),
        text ->
            decimal(text)
                .filter(value -> value.compareTo(BigDecimal.valueOf(least)) >= 0)
                .filter(value -> value.compareTo(BigDecimal.valueOf(most)) <= 0)
                .filter(value -> value.stripTrailingZeros().scale() <= 0)
                .map(BigDecimal::longValue));
  }

  public static ValueType<Integer> count(int least, int most) {
    return whole(least, most).map(Long::intValue);
  }

  /** Returns a choice among values, each of which users know by a word. */
  public static <T> ValueType<T> choice(List<T> values, Function<T, String> word) {
    return new ValueType<>(
        Kind.TEXT,
        Quoting.alternatives(values.stream().map(word).toList()),
        text -> values.stream().filter(value -> word.apply(value).equals(text)).findFirst());
  }

  public static ValueType<String> choice(String... words) {
    return choice(List.of(words), word -> word);
  }

  public <U> ValueType<U> map(Function<T, U> conversion) {
    return new ValueType<>(kind, expected, text -> parser.apply(text).map(conversion));
  }

  private static Optional<Double> seconds(String text) {
    return Optional.of(DURATION.matcher(text))
        .filter(Matcher::matches)
        .map(time -> Double.parseDouble(time.group(1)) * SECONDS_IN.getOrDefault(time.group(2), 1));
  }

  private static Optional<BigDecimal> decimal(String text) {
    return Optional.of(text).filter(Quoting.DECIMAL.asMatchPredicate()).map(BigDecimal::new);
  }

  private static Optional<Map<String, String>> pairs(String text) {
    Map<String, String> pairs = new TreeMap<>();
    for (String pair : text.split(SEPARATOR, -1)) {
      int equals = pair.indexOf('=');
      if (equals < 0) {
        return Optional.empty();
      }
      pairs.put(pair.substring(0, equals), pair.substring(equals + 1));
    }
    return Optional.of(pairs);
  }
}
