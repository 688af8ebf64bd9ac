package dev.recourse.stochastic.family;

import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.option.ValueType;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * What a user has said about the model.
 *
 * @param path the main file. Other files are looked for in the same file system.
 * @param sampled whether the command draws scenarios
 */
public record InputArguments(Path path, OptionValues options, boolean sampled) {
  public static final Option<String> PROBLEM =
      Option.text("problem", "KIND", "The kind of input (default: by the files).");
  public static final Option<Long> SEED =
      Option.of("seed", "N", ValueType.whole(Long.MIN_VALUE, Long.MAX_VALUE), "Seeds all sampling.")
          .withDefault(1);
  public static final Option<Boolean> NORMALIZE =
      Option.flag(
          "normalize-probabilities",
          "Rescale probabilities even if their sum is more than 1% from 1.");
  public static final Option<Map<String, String>> READER_OPTION =
      Option.of(
          "option",
          "NAME=VALUE",
          ValueType.PAIRS,
          "An option of a problem reader of your own; may be repeated.");

  public InputFile mainFile() {
    return InputFile.read(path);
  }

  /** Returns the path that an option gives. */
  public Optional<Path> path(Option<String> option) {
    return options.find(option).map(path.getFileSystem()::getPath);
  }
}
