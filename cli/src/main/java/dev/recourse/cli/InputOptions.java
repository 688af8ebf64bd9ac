package dev.recourse.cli;

import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.JobInput;
import dev.recourse.stochastic.smps.SmpsFamily;
import dev.recourse.stochastic.smps.SmpsFiles;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that say what the model is. */
final class InputOptions {
  @Parameters(
      paramLabel = "INPUT",
      description = "Any of the three SMPS files, their common stem, or a .smps list of them.")
  private Path input = Path.of("");

  @Option(names = "--problem", paramLabel = "KIND", description = "The kind of input: smps.")
  private String problem = SmpsFamily.NAME;

  @Option(
      names = "--core-file",
      paramLabel = "FILE",
      description = "The core file, if it is not beside INPUT.")
  private @Nullable Path coreFile;

  @Option(
      names = "--time-file",
      paramLabel = "FILE",
      description = "The time file, if it is not beside INPUT.")
  private @Nullable Path timeFile;

  @Option(
      names = "--normalize-probabilities",
      description = "Rescale probabilities even if their sum is more than 1%% from 1.")
  private boolean normalizeProbabilities;

  /** Reads the files. */
  JobInput job() {
    if (!problem.equals(SmpsFamily.NAME)) {
      throw new BadInput(
          "--problem " + problem + " is not supported; the kinds of input are: smps");
    }
    return SmpsFiles.read(input, coreFile, timeFile, normalizeProbabilities);
  }

  /** Returns the input as the user named it. */
  String name() {
    return input.toString();
  }
}
