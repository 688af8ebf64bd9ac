package dev.recourse.problems.arcs;

import dev.recourse.problems.arcs.streets.StreetFile;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import dev.recourse.stochastic.family.InputArguments;
import dev.recourse.stochastic.family.InstanceGenerator;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.family.ProblemFamily;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.NearestNames;
import dev.recourse.stochastic.input.Quoting;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.option.ValueType;
import dev.recourse.stochastic.output.PlanFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads an arc routing problem, with certain or with random demands. */
public final class ArcRoutingFamily implements ProblemFamily {
  public static final String NAME = "arc-routing";

  private static final Option<Double> CAPACITY =
      Option.of(
          "capacity",
          "AMOUNT",
          ValueType.number(0, 1e12),
          "What a vehicle holds (default: the file's).");
  private static final Option<String> DEPOT =
      Option.of(
          "depot",
          "JUNCTION",
          ValueType.TEXT,
          "Where vehicles start and end (default: the file's, or its first junction).");
  private static final Option<Integer> VEHICLES =
      Option.of(
          "vehicles",
          "N",
          ValueType.count(1, Integer.MAX_VALUE),
          "The most vehicles (default: any number).");
  private static final Option<Integer> NG_SIZE =
      Option.of(
              "ng-size",
              "N",
              ValueType.count(1, 64),
              "How many near streets a priced route remembers at first.")
          .withDefault(8);
  private static final Option<Double> SPREAD =
      Option.of(
              "demand-spread",
              "SHARE",
              ValueType.number(0, 1),
              "A demand's standard deviation over its mean, in saa and evaluate.")
          .withDefault(0.2);
  private static final Option<Boolean> SAMPLED =
      Option.flag(
          "sampled", "Set by the commands that cost plans in scenarios, even with no spread.");

  private static final String FILE = "streets";

  public static JobInput input(InputFile file, Map<String, String> options) {
    return new JobInput(NAME, Map.of(FILE, file), options);
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String mainFile() {
    return "a Valencia file or a CSV of streets";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(CAPACITY, DEPOT, VEHICLES, NG_SIZE, SPREAD);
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
      options =
          (options.has(SPREAD) ? options : options.with(SPREAD, options.get(SPREAD)))
              .with(SAMPLED, true);
    }
    return input(given.mainFile(), options.texts());
  }

  @Override
  public PlanFormat planFormat(JobInput input, TwoStageModel model) {
    return new FleetPlanFormat(((ArcRoutingFormulation) model.structure().orElseThrow()).streets);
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
    String file = input.file(FILE).name();
    StreetFile read = StreetFile.read(input.file(FILE), warnings);
    double capacity =
        input
            .values()
            .find(CAPACITY)
            .orElseGet(
                () ->
                    read.capacity()
                        .orElseThrow(() -> new BadInput(file, "has no capacity; give --capacity")));
    Optional<String> depot = input.values().find(DEPOT).map(String::strip);
    if (depot.isPresent() && !read.junctions().contains(depot.get())) {
      throw new BadInput(
          file,
          "has no junction "
              + Quoting.quote(depot.get())
              + ", which --depot names"
              + NearestNames.hint(depot.get(), read.junctions()));
    }
    return new StreetNetwork(
        read.name(),
        read.streets(),
        depot.or(read::depot).orElseGet(() -> read.streets().get(0).from()),
        capacity,
        vehicles);
  }
}
