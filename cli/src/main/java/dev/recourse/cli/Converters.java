package dev.recourse.cli;

import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.Risk;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Option values, checked as they are parsed. */
final class Converters {
  private Converters() {}

  private static double number(String text, double least, double most, String expected) {
    try {
      double value = new BigDecimal(text).doubleValue();
      if (value >= least && value <= most) {
        return value;
      }
    } catch (NumberFormatException e) {
      // Reported below, like a number out of range.
    }
    throw new TypeConversionException("expected " + expected + ", not '" + text + "'");
  }

  private static long whole(String text, long least, long most) {
    String expected = "a whole number from " + least + " to " + most;
    double value = number(text, (double) least, (double) most, expected);
    if (value != Math.rint(value)) {
      throw new TypeConversionException("expected " + expected + ", not '" + text + "'");
    }
    return (long) value;
  }

  /** A duration in seconds, from a number with an optional s, m or h. */
  static final class Seconds implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      Matcher parts = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([smhd]?)").matcher(text);
      if (!parts.matches()) {
        throw new TypeConversionException(
            "expected a time such as 90, 90s, 5m or 1.5h, not '" + text + "'");
      }
      int unit =
          text.endsWith("d") ? 86_400 : text.endsWith("h") ? 3600 : text.endsWith("m") ? 60 : 1;
      return Double.parseDouble(parts.group(1)) * unit;
    }
  }

  static final class Gap implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return number(text, 0, 1, "a share from 0 to 1, such as 0.01 for 1%");
    }
  }

  static final class Level implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return number(
          text,
          0,
          Risk.HIGHEST_LEVEL,
          "a level from 0 to " + Risk.HIGHEST_LEVEL + ", such as 0.95");
    }
  }

  static final class Weight implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return number(text, 0, 1, "a weight from 0 to 1");
    }
  }

  /** A number of scenarios or samples. */
  static final class Size implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      return (int) whole(text, 1, Distribution.MOST_SCENARIOS);
    }
  }

  static final class Nodes implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      return whole(text, 0, Long.MAX_VALUE);
    }
  }

  /** A number of threads or processes. */
  static final class Count implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      return (int) whole(text, 1, 1024);
    }
  }

  static final class Port implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      return (int) whole(text, 0, 65535);
    }
  }

  /** A number of bytes, in which k and m stand for KiB and MiB. */
  static final class Bytes implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      Matcher parts = Pattern.compile("(\\d{1,10})([km]?)").matcher(text.toLowerCase(Locale.ROOT));
      long bytes =
          parts.matches()
              ? Long.parseLong(parts.group(1))
                  << (10 * List.of("", "k", "m").indexOf(parts.group(2)))
              : 0;
      if (bytes < 1 || bytes > 1 << 30) {
        throw new TypeConversionException(
            "expected a size up to 1024m, such as 500k or 64m, not '" + text + "'");
      }
      return (int) bytes;
    }
  }
}
