package dev.recourse.cli;

import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.JobInput;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.smps.MpsFamily;
import dev.recourse.stochastic.smps.SmpsFamily;
import dev.recourse.stochastic.smps.SmpsFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that say what the model is. */
final class InputOptions {
  @Parameters(
      paramLabel = "INPUT",
      description =
          "Any of the three SMPS files, their common stem, a .smps list of them, or a plain MPS file.")
  private Path input = Path.of("");

  @Option(
      names = "--problem",
      paramLabel = "KIND",
      description = "The kind of input: smps or mps (default: by the files).")
  private @Nullable String problem;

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
  JobInput job(Consumer<String> warnings) {
    String kind = problem == null ? SmpsFamily.NAME : problem;
    if (problem == null
        && coreFile == null
        && timeFile == null
        && SmpsFiles.isPlainMps(input)
        && Files.exists(input)) {
      warnings.accept(input + ": read as a plain MPS model, in which nothing is random");
      kind = MpsFamily.NAME;
    }
    return switch (kind) {
      case SmpsFamily.NAME -> SmpsFiles.read(input, coreFile, timeFile, normalizeProbabilities);
      case MpsFamily.NAME -> MpsFamily.input(InputFile.read(input));
      default ->
          throw new BadInput(
              "--problem " + kind + " is not supported; the kinds of input are smps and mps");
    };
  }

  /** Reads the model. */
  TwoStageModel model(Consumer<String> warnings) {
    return job(warnings).read(warnings);
  }

  /** Returns the input as the user named it. */
  String name() {
    return input.toString();
  }
}
