package dev.recourse.problems.arcs;

import dev.recourse.problems.arcs.streets.StreetFile;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import dev.recourse.stochastic.family.FileFamily;
import dev.recourse.stochastic.family.InputArguments;
import dev.recourse.stochastic.family.InstanceGenerator;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.output.PlanFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads an arc routing problem, with certain or with random demands. */
public final class ArcRoutingFamily extends FileFamily {
  public static final String NAME = "arc-routing";

  private static final Option<Double> CAPACITY =
      Option.number("capacity", "AMOUNT", 0, 1e12, "What a vehicle holds (default: the file's).");
  private static final Option<String> DEPOT =
      Option.text(
          "depot",
          "JUNCTION",
          "Where vehicles start and end (default: the file's, or its first junction).");
  private static final Option<Integer> VEHICLES =
      Option.count("vehicles", 1, "The most vehicles (default: any number).");
  private static final Option<Integer> NG_SIZE =
      Option.count("ng-size", 1, 64, "How many near streets a priced route remembers at first.")
          .withDefault(8);
  private static final Option<Double> SPREAD =
      Option.number(
              "demand-spread",
              "SHARE",
              0,
              1,
              "A demand's standard deviation over its mean, in saa and evaluate.")
          .withDefault(0.2);
  private static final Option<Boolean> SAMPLED =
      Option.flag(
          "sampled", "Set by the commands that cost plans in scenarios, even with no spread.");

  private static final String FILE = "streets";

  public ArcRoutingFamily() {
    super(
        NAME,
        "a Valencia file or a CSV of streets",
        List.of(CAPACITY, DEPOT, VEHICLES, NG_SIZE, SPREAD));
  }

  public static JobInput input(InputFile file, Map<String, String> options) {
    return new JobInput(NAME, Map.of(FILE, file), options);
  }

  @Override
  public Recognition recognise(InputFile file, InputArguments given) {
    if (Stream.of(DEPOT, VEHICLES, NG_SIZE).anyMatch(given.options()::has)
        || StreetFile.recognises(file)) {
      return Recognition.YES;
    }
    return file.isCsv() ? Recognition.SHARED_FORMAT : Recognition.NO;
  }

  /** Demands are random in a command that samples, or if they are given a spread. */
  @Override
  public JobInput gather(InputArguments given, Consumer<String> warnings) {
    OptionValues options = given.options().only(options());
    if (given.sampled()) {
      options = options.has(SPREAD) ? options : options.with(SPREAD, options.get(SPREAD));
      options = options.with(SAMPLED, true);
    }
    return input(given.mainFile(), options.texts());
  }

  @Override
  public PlanFormat planFormat(JobInput input, TwoStageModel model) {
    return new FleetPlanFormat(((ArcRoutingFormulation) model.structure().orElseThrow()).streets());
  }

  @Override
  public Optional<InstanceGenerator> generator() {
    return Optional.of(StreetGenerator.GENERATOR);
  }

  @Override
  public TwoStageModel read(JobInput input, Consumer<String> warnings) {
    OptionValues options = input.values();
    double spread = options.has(SPREAD) ? options.get(SPREAD) : 0;
    int vehicles = options.find(VEHICLES).orElse(Integer.MAX_VALUE);
    ArcRoutingFormulation problem =
        new ArcRoutingFormulation(
            streets(input, vehicles, warnings), options.get(NG_SIZE), vehicles);
    return spread > 0 || options.has(SAMPLED)
        ? RandomDemands.model(problem, spread)
        : problem.model();
  }

  private static StreetNetwork streets(JobInput input, int vehicles, Consumer<String> warnings) {
    InputFile file = input.file(FILE);
    StreetFile read = StreetFile.read(file, warnings);
    Optional<Double> capacity = input.values().find(CAPACITY).or(read::capacity);
    if (capacity.isEmpty()) {
      throw file.error("has no capacity; give --capacity");
    }
    List<String> junctions = List.copyOf(read.junctions());
    String depot =
        input
            .indexOf(DEPOT, junctions, "junction", FILE)
            .map(junctions::get)
            .or(read::depot)
            .orElseGet(() -> read.streets().get(0).from());
    return new StreetNetwork(read.name(), read.streets(), depot, capacity.get(), vehicles);
  }
}
