package dev.recourse.cli.option;

import dev.recourse.stochastic.option.ValueType;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Converters that check the values of the flags that are not part of a job. */
public final class Converters {
  private Converters() {}

  /** Checks a flag's value in the same way as a declared option's. */
  private abstract static class Typed<T> implements ITypeConverter<T> {
    private final ValueType<T> type;

    Typed(ValueType<T> type) {
      this.type = type;
    }

    @Override
    public T convert(String text) {
      String fault = "expected " + type.expected() + ", not '" + text + "'";
      return type.parser().apply(text).orElseThrow(() -> new TypeConversionException(fault));
    }
  }

  public static final class Seconds extends Typed<Double> {
    Seconds() {
      super(ValueType.SECONDS);
    }
  }

  /** A limit on the size of something. */
  public static final class Size extends Typed<Long> {
    Size() {
      super(ValueType.whole(0, Long.MAX_VALUE));
    }
  }

  public static final class QueueLength extends Typed<Integer> {
    QueueLength() {
      super(ValueType.count(1, 10_000_000));
    }
  }

  /** A number of threads or processes. */
  public static final class Count extends Typed<Integer> {
    Count() {
      super(ValueType.count(1, 1024));
    }
  }

  public static final class Port extends Typed<Integer> {
    Port() {
      super(ValueType.count(0, 65535));
    }
  }

  /** A number of bytes, in which k and m stand for KiB and MiB. */
  public static final class Bytes implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      Matcher parts = Pattern.compile("(\\d{1,10})([km]?)").matcher(text.toLowerCase(Locale.ROOT));
      long bytes = 0;
      if (parts.matches()) {
        int shift = 10 * List.of("", "k", "m").indexOf(parts.group(2));
        bytes = Long.parseLong(parts.group(1)) << shift;
      }
      if (bytes < 1 || bytes > 1 << 30) {
        throw new TypeConversionException(
            "expected a size up to 1024m, such as 500k or 64m, not '" + text + "'");
      }
      return (int) bytes;
    }
  }
}
