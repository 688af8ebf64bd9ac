package dev.recourse.job;

import dev.recourse.stochastic.family.InputArguments;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.Warnings;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.method.SolveStrategy;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.ranges.CoefficientRanges;
import dev.recourse.stochastic.study.SamplingSettings;
import dev.recourse.stochastic.study.StudyRequest;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * All that a user asks for.
 *
 * @param name what lists and reports call the job
 * @param seconds the time limit, or infinity
 * @param warnings those that arose as the job was put together, before its model was read
 * @param start the file of the user's own plan. It is no part of the input, which identifies the
 *     model to workers and checkpoints.
 */
public record Job(
    String name,
    JobInput input,
    StudyRequest request,
    double gap,
    long nodes,
    double seconds,
    List<String> warnings,
    Optional<InputFile> start) {
  private static final int MOST_NAME_LENGTH = 200;

  /** Checks the values, and throws {@link BadInput} if one is out of range. */
  public Job {
    if (name.length() > MOST_NAME_LENGTH) {
      throw new BadInput("a job's name may have at most " + MOST_NAME_LENGTH + " characters");
    }
    if (!(gap >= 0 && gap <= 1 && nodes >= 0 && seconds >= 0)) {
      throw new BadInput("the gap or a limit is out of range");
    }
    warnings = List.copyOf(warnings);
  }

  /** Makes a job with no plan to start from. */
  public Job(
      String name,
      JobInput input,
      StudyRequest request,
      double gap,
      long nodes,
      double seconds,
      List<String> warnings) {
    this(name, input, request, gap, nodes, seconds, warnings, Optional.empty());
  }

  /** Returns the names of all files that were read for the job. */
  public Stream<String> fileNames() {
    return Stream.concat(input.files().values().stream(), start.stream()).map(InputFile::name);
  }

  /** Checks the options, reads the files, and makes a job that searches for a plan. */
  public static Job toSolve(Path path, OptionValues options, Warnings warnings) {
    for (Option<?> option : JobOptions.SAMPLING) {
      if (options.has(option) && !options.has(JobOptions.SAA)) {
        throw new BadInput(option + " needs " + JobOptions.SAA);
      }
    }
    StudyRequest request = request(options);
    if (options.has(JobOptions.CVAR_LEVEL) && !options.has(JobOptions.CVAR_WEIGHT)) {
      warnings.accept("--cvar-level has no say in the objective without --cvar-weight");
    }
    return of(path, options, request, warnings);
  }

  /** Makes a job that evaluates a given plan, on a sample if there are too many scenarios. */
  public static Job toEvaluate(Path path, OptionValues options, Warnings warnings) {
    return of(path, options, request(options.with(JobOptions.SAA, true)), warnings);
  }

  /** Builds the model, and passes on every warning about the job, its files and its numbers. */
  public TwoStageModel read(Consumer<String> listener) {
    warnings.forEach(listener);
    TwoStageModel model = input.read(listener);
    CoefficientRanges.warn(model, listener);
    return model;
  }

  /**
   * Returns the method that starts on the job's model, and warns of options that will have no
   * effect.
   *
   * @throws BadInput if no method that the job allows is exact for it
   */
  public SolutionMethod method(TwoStageModel model, Consumer<String> listener) {
    // The first sample is drawn once, and both questions are asked of it.
    TwoStageModel solved = request.solved(model);
    request.checkValueOfInformation(solved);
    request.strategy().warnOfIdleOptions(solved, listener);
    return request.strategy().contendersFor(solved).get(0);
  }

  private static Job of(Path path, OptionValues options, StudyRequest request, Warnings warnings) {
    double gap = options.get(JobOptions.GAP);
    long nodes = options.find(JobOptions.NODE_LIMIT).orElse(Long.MAX_VALUE);
    double seconds = options.find(JobOptions.TIME_LIMIT).orElse(Double.POSITIVE_INFINITY);
    InputArguments given = new InputArguments(path, options, request.sampling().isPresent());
    JobInput input = FamilyChoice.input(given, warnings);
    String file = path.toString().replaceFirst("(?s).*[/\\\\]", "");
    String usualName = file.substring(0, Math.min(file.length(), MOST_NAME_LENGTH));
    String name = options.find(JobOptions.NAME).orElse(usualName);
    Optional<InputFile> start = given.path(JobOptions.START).map(InputFile::read);
    return new Job(name, input, request, gap, nodes, seconds, warnings.list(), start);
  }

  private static StudyRequest request(OptionValues options) {
    Risk risk =
        options.has(JobOptions.CVAR_LEVEL) || options.has(JobOptions.CVAR_WEIGHT)
            ? new Risk(options.get(JobOptions.CVAR_LEVEL), options.get(JobOptions.CVAR_WEIGHT))
            : Risk.NEUTRAL;
    SamplingSettings sampling =
        new SamplingSettings(
            options.get(InputArguments.SEED),
            options.get(JobOptions.SAMPLES),
            options.get(JobOptions.REPLICATIONS),
            options.get(JobOptions.EVALUATION_SAMPLES),
            !options.get(JobOptions.SCHEME).equals("monte-carlo"));
    return new StudyRequest(
        new SolveStrategy(SolutionMethod.named(options.get(JobOptions.METHOD)), options, risk),
        Optional.of(sampling).filter(unused -> options.has(JobOptions.SAA)),
        options.has(JobOptions.VALUE_OF_INFORMATION));
  }
}
