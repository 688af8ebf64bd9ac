package dev.recourse.stochastic.family;

import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.option.ValueType;
import java.util.List;
import java.util.function.Consumer;

/**
 * Draws random instances of a family.
 *
 * @param options with {@link #FORMAT} among them if the instance can be written as SMPS too
 */
public record InstanceGenerator(String description, List<Option<?>> options, Draw draw) {
  public static final Option<String> FORMAT =
      Option.of(
              "format",
              "NAME",
              ValueType.choice("smps", "native"),
              "smps, or native for the family's own files.")
          .withDefault("smps");

  /** One draw. The same options, which include the seed, give the same instance. */
  public interface Draw {
    /**
     * Returns the instance. If it has no file, its model is written as SMPS.
     *
     * @param stem how the names of its files begin
     */
    JobInput instance(OptionValues options, String stem, Consumer<String> warnings);
  }
}
