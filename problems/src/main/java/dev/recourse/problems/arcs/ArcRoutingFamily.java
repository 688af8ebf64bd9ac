package dev.recourse.problems.arcs;

import dev.recourse.problems.arcs.streets.StreetFile;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import dev.recourse.problems.text.Options;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.family.ProblemFamily;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.NearestNames;
import dev.recourse.stochastic.input.Quoting;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads an arc routing problem, with certain or with random demands. */
public final class ArcRoutingFamily implements ProblemFamily {
  public static final String NAME = "arc-routing";
  public static final String CAPACITY = "capacity";
  public static final String DEPOT = "depot";
  public static final String VEHICLES = "vehicles";
  public static final String NG_SIZE = "ng-size";
  public static final String SPREAD = "demand-spread";
  public static final String USUAL_SPREAD = "0.2";

  /**
   * The option whose presence says that plans are to be costed in scenarios, even with no spread.
   */
  public static final String SAMPLED = "sampled";

  private static final String FILE = "streets";
  private static final int USUAL_NG_SIZE = 8;
  private static final int MOST_NG_SIZE = 64;

  public static JobInput input(InputFile file, Map<String, String> options) {
    return new JobInput(NAME, Map.of(FILE, file), options);
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public TwoStageModel read(JobInput input, Consumer<String> warnings) {
    int ngSize = whole(input, NG_SIZE, USUAL_NG_SIZE, MOST_NG_SIZE);
    double spread = Options.number(input, SPREAD, 0, 1).orElse(0);
    int vehicles = whole(input, VEHICLES, Integer.MAX_VALUE, Integer.MAX_VALUE);
    ArcRoutingFormulation problem =
        new ArcRoutingFormulation(streets(input, vehicles, warnings), ngSize, vehicles);
    return spread > 0 || input.options().containsKey(SAMPLED)
        ? RandomDemands.model(problem, spread)
        : problem.model();
  }

  private static StreetNetwork streets(JobInput input, int vehicles, Consumer<String> warnings) {
    String file = input.file(FILE).name();
    StreetFile read = StreetFile.read(input.file(FILE), warnings);
    double capacity =
        Options.number(input, CAPACITY, 0, 1e12)
            .orElseGet(
                () ->
                    read.capacity()
                        .orElseThrow(() -> new BadInput(file, "has no capacity; give --capacity")));
    Optional<String> depot = Optional.ofNullable(input.options().get(DEPOT)).map(String::strip);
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

  private static int whole(JobInput input, String option, int usual, int most) {
    long value = Options.whole(input, option, usual);
    if (value < 1 || value > most) {
      throw new BadInput("--%s takes a number from 1 to %s, not %s".formatted(option, most, value));
    }
    return (int) value;
  }
}
