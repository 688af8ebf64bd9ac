package dev.recourse.cli;

import dev.recourse.api.ProblemReader;
import dev.recourse.problems.arcs.ArcRoutingFamily;
import dev.recourse.problems.arcs.streets.StreetFile;
import dev.recourse.problems.facility.FacilityFamily;
import dev.recourse.problems.facility.FacilityFile;
import dev.recourse.problems.interdiction.InterdictionFamily;
import dev.recourse.problems.orienteering.OrienteeringFamily;
import dev.recourse.problems.orienteering.places.PlaceFile;
import dev.recourse.problems.routing.RoutingFamily;
import dev.recourse.problems.tsplib.TsplibInstance;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.NearestNames;
import dev.recourse.stochastic.lpformat.LpFile;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.smps.MpsFamily;
import dev.recourse.stochastic.smps.SmpsFamily;
import dev.recourse.stochastic.smps.SmpsFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that say what the model is. */
final class InputOptions {
  private static final String KINDS =
      "smps, mps, facility-location, interdiction, deadline-path, failure-path, deadline-tour, orienteering and arc-routing";

  @Parameters(
      paramLabel = "INPUT",
      description =
          "Any of the three SMPS files, their common stem or a .smps list of them; a plain MPS or LP file;"
              + " an OR-Library cap file; the arcs that can have a sensor; a TSPLIB or OPLib file; a Valencia file of streets; or a CSV of arcs, places or streets.")
  private Path input = Path.of("");

  @Option(
      names = "--problem",
      paramLabel = "KIND",
      description = "One of " + KINDS + ", or one of your own (default: by the files).")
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
      names = "--first-stage",
      paramLabel = "NAMES",
      description = "mps: the variables that are decided now, such as 'open_*,size_*'.")
  private @Nullable String firstStage;

  @Option(
      names = "--scenario-table",
      paramLabel = "FILE",
      description =
          "mps: a CSV with a row for each scenario, and the columns ROW for a right side, COLUMN:ROW for a coefficient or cost, and optionally scenario and probability.")
  private @Nullable Path scenarioTable;

  @Option(
      names = "--normalize-probabilities",
      description = "Rescale probabilities even if their sum is more than 1%% from 1.")
  private boolean normalizeProbabilities;

  @Mixin private SenseOptions sense = new SenseOptions();
  @Mixin private FamilyOptions family = new FamilyOptions();

  @Option(
      names = "--option",
      paramLabel = "NAME=VALUE",
      description = "An option of a problem reader of your own; may be repeated.")
  private Map<String, String> ownOptions = new TreeMap<>();

  @Option(names = "--seed", paramLabel = "N", description = "Seeds all sampling (default: 1).")
  private long seed = 1;

  /** Reads the files, for a command that samples scenarios or for one that does not. */
  JobInput job(boolean sampled, Consumer<String> warnings) {
    String kind = problem == null ? recognise(warnings) : problem;
    JobInput job =
        switch (kind) {
          case SmpsFamily.NAME -> SmpsFiles.read(input, coreFile, timeFile, normalizeProbabilities);
          case MpsFamily.NAME -> mps();
          case FacilityFamily.NAME -> family.facilityLocation(input, seed);
          case InterdictionFamily.NAME -> family.interdiction(input, normalizeProbabilities);
          case RoutingFamily.DEADLINE_PATH,
              RoutingFamily.FAILURE_PATH,
              RoutingFamily.DEADLINE_TOUR ->
              family.routing(kind, input);
          case OrienteeringFamily.NAME -> family.orienteering(input, sampled);
          case ArcRoutingFamily.NAME -> family.arcRouting(input, sampled);
          default -> ownKind(kind);
        };
    if (!ownOptions.isEmpty() && !job.files().containsKey(JobInput.ONLY_FILE)) {
      throw new BadInput(
          "--option is for a problem reader of your own, and this input is read as " + kind);
    }
    if (splitsMps() && !kind.equals(MpsFamily.NAME)) {
      throw new BadInput(
          (firstStage == null ? "--scenario-table" : "--first-stage")
              + " is for --problem mps, and this input is read as "
              + kind);
    }
    family.refuseUnless(kind);
    warnOfIdleOptions(kind, warnings);
    return sense.applyTo(job);
  }

  private void warnOfIdleOptions(String kind, Consumer<String> warnings) {
    boolean smps = kind.equals(SmpsFamily.NAME);
    if (!smps && (coreFile != null || timeFile != null)) {
      warnings.accept("--core-file and --time-file have no effect: this input is read as " + kind);
    }
    if (normalizeProbabilities
        && !smps
        && scenarioTable == null
        && !kind.equals(InterdictionFamily.NAME)) {
      warnings.accept("--normalize-probabilities has no effect: this input lists no scenarios");
    }
  }

  private boolean splitsMps() {
    return firstStage != null || scenarioTable != null;
  }

  private JobInput mps() {
    if (firstStage == null && scenarioTable != null) {
      throw new BadInput(
          "--scenario-table needs --first-stage, which names the variables that are decided now");
    }
    return firstStage == null
        ? MpsFamily.input(InputFile.read(input))
        : MpsFamily.input(
            InputFile.read(input),
            firstStage,
            Optional.ofNullable(scenarioTable).map(InputFile::read),
            normalizeProbabilities);
  }

  private JobInput ownKind(String kind) {
    List<String> own =
        ServiceLoader.load(ProblemReader.class).stream()
            .map(reader -> reader.get().name())
            .toList();
    if (!own.contains(kind)) {
      throw new BadInput(
          "--problem "
              + kind
              + " is not supported; the kinds of input are "
              + own.stream().map(name -> name + ", ").collect(Collectors.joining())
              + KINDS
              + NearestNames.hint(
                  kind, Stream.concat(own.stream(), Stream.of(KINDS.split(", | and "))).toList()));
    }
    return new JobInput(kind, Map.of(JobInput.ONLY_FILE, InputFile.read(input)), ownOptions);
  }

  private String recognise(Consumer<String> warnings) {
    boolean alone = coreFile == null && timeFile == null && Files.isRegularFile(input);
    if (splitsMps() && coreFile == null && timeFile == null) {
      return MpsFamily.NAME;
    }
    if (alone && SmpsFiles.isPlainMps(input)) {
      return plainModel(!SmpsFiles.hasMpsName(input.toString()), warnings);
    }
    if (SmpsFiles.hasSmpsName(input)) {
      return SmpsFamily.NAME;
    }
    if (family.namesNetwork()) {
      return InterdictionFamily.NAME;
    }
    return alone ? byContent(InputFile.read(input), warnings) : SmpsFamily.NAME;
  }

  private String plainModel(boolean lp, Consumer<String> warnings) {
    warnings.accept(
        input + ": read as a plain " + (lp ? "LP" : "MPS") + " model, in which nothing is random");
    return MpsFamily.NAME;
  }

  private String byContent(InputFile file, Consumer<String> warnings) {
    if (file.text().isBlank()) {
      throw new BadInput(name(), "the file is empty");
    }
    if (family.namesStreets() || StreetFile.recognises(file)) {
      return ArcRoutingFamily.NAME;
    }
    if (FacilityFile.recognises(file)) {
      return FacilityFamily.NAME;
    }
    if (family.namesPlaces() || PlaceFile.recognises(file)) {
      return OrienteeringFamily.NAME;
    }
    if (file.name().toLowerCase(Locale.ROOT).endsWith(".csv") || TsplibInstance.recognises(file)) {
      throw new BadInput(
          name(),
          "several problems take such a file; choose one with --problem "
              + String.join(", ", FamilyOptions.ROUTING)
              + ", orienteering or arc-routing");
    }
    if (LpFile.recognises(file) && !SmpsFiles.hasCompanions(input)) {
      return plainModel(true, warnings);
    }
    return SmpsFamily.NAME;
  }

  /** Reads the model. */
  TwoStageModel model(Consumer<String> warnings) {
    return job(false, warnings).read(warnings);
  }

  long seed() {
    return seed;
  }

  /** Returns the input as the user named it. */
  String name() {
    return input.toString();
  }
}
