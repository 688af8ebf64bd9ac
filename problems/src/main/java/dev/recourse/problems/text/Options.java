package dev.recourse.problems.text;

import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.Quoting;
import java.math.BigDecimal;
import java.util.OptionalDouble;

/** A job's options as numbers. Errors name an option as the command line does. */
public final class Options {
  private Options() {}

  /** Returns an option's value, if the job has it. */
  public static OptionalDouble number(JobInput input, String name, double least, double most) {
    String text = input.options().get(name);
    return text == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(parse(name, text, least, most));
  }

  /** Returns an option's value, which is a whole number, or else {@code usual}. */
  public static long whole(JobInput input, String name, long usual) {
    String text = input.options().get(name);
    try {
      return text == null ? usual : Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw new BadInput("--" + name + " takes a whole number, not " + Quoting.quote(text + ""));
    }
  }

  /** Returns {@code text}, a part of an option's value, as a number. */
  public static double parse(String name, String text, double least, double most) {
    try {
      double value = new BigDecimal(text).doubleValue();
      if (value >= least && value <= most) {
        return value;
      }
    } catch (NumberFormatException e) {
      // Reported below, like a number out of range.
    }
    throw new BadInput(
        "--%s takes a number from %s to %s, not %s"
            .formatted(name, Quoting.plain(least), Quoting.plain(most), Quoting.quote(text)));
  }
}
