package dev.recourse.problems.serverlocation;

import dev.recourse.stochastic.family.InputArguments;
import dev.recourse.stochastic.family.InstanceGenerator;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.family.ProblemFamily;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.option.ValueType;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Server location has no file format of its own. Its instances are drawn, and written as SMPS. */
public final class ServerLocationFamily implements ProblemFamily {

  private static final Option<Integer> SERVERS =
      Option.count("servers", 1, "Places where a server may be opened.").withDefault(10);
  private static final Option<Integer> CLIENTS =
      Option.count("clients", 1, "Clients that may turn up.").withDefault(50);
  private static final Option<Integer> SCENARIOS =
      Option.count("scenarios", 1, "Distinct, equally likely scenarios.").withDefault(100);
  private static final Option<Integer> MOST_SERVERS =
      Option.count("max-servers", 1, "The most servers to open (default: all).");
  private static final Option<Integer> ZONES =
      Option.count("zones", 0, "Split the servers into zones that each need open servers.")
          .withDefault(0);
  private static final Option<Integer> ZONE_MINIMUM =
      Option.count("zone-minimum", 0, "Open servers that each zone needs.").withDefault(1);
  private static final Option<Double> CAPACITY_RATIO =
      Option.of(
              "capacity-ratio",
              "R",
              ValueType.positive(1e6),
              "Total capacity over the greatest total demand.")
          .withDefault(1.5);

  @Override
  public String name() {
    return "server-location";
  }

  @Override
  public TwoStageModel read(JobInput input, Consumer<String> warnings) {
    OptionValues options = input.values();
    return new ServerLocationGenerator(
            options.get(SERVERS),
            options.get(CLIENTS),
            options.get(SCENARIOS),
            options.find(MOST_SERVERS).orElse(options.get(SERVERS)),
            options.get(ZONES),
            options.get(ZONE_MINIMUM),
            options.get(CAPACITY_RATIO),
            options.get(InputArguments.SEED))
        .model();
  }

  @Override
  public Optional<InstanceGenerator> generator() {
    return Optional.of(
        new InstanceGenerator(
            "Open servers now, and assign the clients that turn up later. Writes STEM.cor, STEM.tim and STEM.sto.",
            List.of(SERVERS, CLIENTS, SCENARIOS, MOST_SERVERS, ZONES, ZONE_MINIMUM, CAPACITY_RATIO),
            (options, stem, warnings) -> new JobInput(name(), Map.of(), options.texts())));
  }

  @Override
  public Optional<TwoStageModel> warmUpModel() {
    return Optional.of(ServerLocationGenerator.of(10, 50, 500, 1).model());
  }
}
