package dev.recourse.cli;

import dev.recourse.problems.facility.Facilities;
import dev.recourse.problems.facility.FacilityFamily;
import dev.recourse.problems.interdiction.InterdictionFamily;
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
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that say what the model is. */
final class InputOptions {
  private static final String KINDS = "smps, mps, facility-location and interdiction";

  @Parameters(
      paramLabel = "INPUT",
      description =
          "Any of the three SMPS files, their common stem or a .smps list of them; a plain MPS file;"
              + " an OR-Library cap file; or the arcs that can have a sensor.")
  private Path input = Path.of("");

  @Option(
      names = "--problem",
      paramLabel = "KIND",
      description = "One of " + KINDS + " (default: by the files).")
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

  @Mixin private FamilyOptions family = new FamilyOptions();

  @Option(names = "--seed", paramLabel = "N", description = "Seeds all sampling (default: 1).")
  private long seed = 1;

  /** Reads the files. */
  JobInput job(Consumer<String> warnings) {
    String kind = problem == null ? recognise(warnings) : problem;
    JobInput job =
        switch (kind) {
          case SmpsFamily.NAME -> SmpsFiles.read(input, coreFile, timeFile, normalizeProbabilities);
          case MpsFamily.NAME -> MpsFamily.input(InputFile.read(input));
          case FacilityFamily.NAME -> family.facilityLocation(input, seed);
          case InterdictionFamily.NAME -> family.interdiction(input, normalizeProbabilities);
          default ->
              throw new BadInput(
                  "--problem " + kind + " is not supported; the kinds of input are " + KINDS);
        };
    family.refuseUnless(kind);
    return job;
  }

  private String recognise(Consumer<String> warnings) {
    boolean alone = coreFile == null && timeFile == null && Files.isRegularFile(input);
    if (alone && SmpsFiles.isPlainMps(input)) {
      warnings.accept(input + ": read as a plain MPS model, in which nothing is random");
      return MpsFamily.NAME;
    }
    if (SmpsFiles.hasSmpsName(input)) {
      return SmpsFamily.NAME;
    }
    if (family.namesNetwork()) {
      return InterdictionFamily.NAME;
    }
    return alone && Facilities.recognises(InputFile.read(input))
        ? FacilityFamily.NAME
        : SmpsFamily.NAME;
  }

  /** Reads the model. */
  TwoStageModel model(Consumer<String> warnings) {
    return job(warnings).read(warnings);
  }

  long seed() {
    return seed;
  }

  /** Returns the input as the user named it. */
  String name() {
    return input.toString();
  }
}
