package dev.recourse.cli;

import dev.recourse.problems.arcs.ArcRoutingFamily;
import dev.recourse.problems.facility.FacilityFamily;
import dev.recourse.problems.interdiction.InterdictionFamily;
import dev.recourse.problems.orienteering.OrienteeringFamily;
import dev.recourse.problems.routing.RoutingFamily;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the named problem families. The family checks their values. */
final class FamilyOptions {
  static final List<String> ROUTING =
      List.of(RoutingFamily.DEADLINE_PATH, RoutingFamily.FAILURE_PATH, RoutingFamily.DEADLINE_TOUR);

  /** The options of routing that orienteering takes too. */
  private static final Set<String> ENDS = Set.of(RoutingFamily.SOURCE, RoutingFamily.SINK);

  private static final Set<String> DELAYS =
      Set.of(
          RoutingFamily.PROBABILITY,
          RoutingFamily.DELAY_FACTOR,
          RoutingFamily.PENALTY,
          RoutingFamily.NEIGHBOURS);

  @Option(
      names = "--scenarios",
      paramLabel = "K",
      description = "facility-location: how many scenarios to draw (default: 250).")
  private @Nullable String scenarios;

  @Option(
      names = "--demand-spread",
      paramLabel = "LOW:HIGH",
      description =
          "facility-location: the range of a demand's standard deviation over its mean"
              + " (default: 0.1:0.3); 0 makes demands certain. arc-routing: one such share (default: 0.2 in saa and evaluate).")
  private @Nullable String spread;

  @Option(
      names = "--capacity",
      paramLabel = "AMOUNT",
      description =
          "facility-location: replaces the capacity of every facility. arc-routing: that of a vehicle.")
  private @Nullable String capacity;

  @Option(
      names = "--arcs",
      paramLabel = "FILE",
      description = "interdiction: the arcs that cannot have a sensor.")
  private @Nullable Path arcs;

  @Option(
      names = "--trips",
      paramLabel = "FILE",
      description = "interdiction: origins, destinations and their probabilities.")
  private @Nullable Path trips;

  @Option(
      names = "--budget",
      paramLabel = "B",
      description =
          "interdiction: the most sensors to place. orienteering: the longest that the route may be.")
  private @Nullable String budget;

  @Option(
      names = "--sensor-factor",
      paramLabel = "F",
      description =
          "interdiction: a sensor multiplies the chance of passing unseen by this"
              + " (default: as in INPUT).")
  private @Nullable String sensorFactor;

  @Mixin private RoutingOptions routing = new RoutingOptions();
  @Mixin private OrienteeringOptions orienteering = new OrienteeringOptions();

  @Mixin private ArcRoutingOptions streets = new ArcRoutingOptions();

  /** Returns whether a file that only interdiction has is given. */
  boolean namesNetwork() {
    return arcs != null || trips != null;
  }

  /** Refuses the options of other kinds of input. */
  void refuseUnless(String kind) {
    boolean collects = kind.equals(OrienteeringFamily.NAME);
    if (!collects) {
      refuse(orienteering.given(), OrienteeringFamily.NAME, kind);
    }
    if (!ROUTING.contains(kind)) {
      Map<String, String> given = routing.given();
      if (collects) {
        given.keySet().removeAll(ENDS);
        given.keySet().removeAll(DELAYS);
      }
      refuse(given, String.join(", ", ROUTING), kind);
    }
    boolean serves = kind.equals(ArcRoutingFamily.NAME);
    if (!serves) {
      refuse(streets.given(), ArcRoutingFamily.NAME, kind);
    }
    if (!kind.equals(FacilityFamily.NAME)) {
      Map<String, String> given = facilityOptions();
      if (serves) {
        given.keySet().removeAll(Set.of(FacilityFamily.CAPACITY, FacilityFamily.SPREAD));
      }
      refuse(given, FacilityFamily.NAME, kind);
    }
    if (!kind.equals(InterdictionFamily.NAME)) {
      Map<String, String> given = interdictionOptions();
      put(given, "arcs", arcs);
      put(given, "trips", trips);
      if (collects) {
        given.remove(InterdictionFamily.BUDGET);
      }
      refuse(given, InterdictionFamily.NAME, kind);
    }
  }

  /** Returns whether an option of orienteering alone is given. */
  boolean namesPlaces() {
    return !orienteering.given().isEmpty() || budget != null;
  }

  /** Times are random in a command that samples, or if an option speaks of delays. */
  JobInput orienteering(Path input, boolean sampled) {
    Map<String, String> options = orienteering.given();
    options.putAll(routing.given());
    put(options, OrienteeringFamily.BUDGET, budget);
    put(
        options,
        OrienteeringFamily.RANDOM,
        (sampled || DELAYS.stream().anyMatch(options::containsKey)) ? true : null);
    return OrienteeringFamily.input(InputFile.read(input), options);
  }

  /** Returns whether an option of arc routing alone is given. */
  boolean namesStreets() {
    return !streets.given().isEmpty();
  }

  /** Demands are random in a command that samples, or if they are given a spread. */
  JobInput arcRouting(Path input, boolean sampled) {
    Map<String, String> options = streets.given();
    put(options, ArcRoutingFamily.CAPACITY, capacity);
    put(
        options,
        ArcRoutingFamily.SPREAD,
        spread == null && sampled ? ArcRoutingFamily.USUAL_SPREAD : spread);
    put(options, ArcRoutingFamily.SAMPLED, sampled ? true : null);
    return ArcRoutingFamily.input(InputFile.read(input), options);
  }

  JobInput routing(String kind, Path input) {
    return RoutingFamily.input(kind, InputFile.read(input), routing.given());
  }

  JobInput facilityLocation(Path input, long seed) {
    Map<String, String> options = facilityOptions();
    put(options, FacilityFamily.SEED, seed);
    return FacilityFamily.input(InputFile.read(input), options);
  }

  JobInput interdiction(Path input, boolean normalizeProbabilities) {
    if (arcs == null || trips == null) {
      throw new BadInput("interdiction needs " + (arcs == null ? "--arcs" : "--trips") + " FILE");
    }
    Map<String, String> options = interdictionOptions();
    put(options, InterdictionFamily.NORMALIZE, normalizeProbabilities ? true : null);
    return InterdictionFamily.input(
        InputFile.read(input), InputFile.read(arcs), InputFile.read(trips), options);
  }

  private Map<String, String> facilityOptions() {
    Map<String, String> options = new TreeMap<>();
    put(options, FacilityFamily.SCENARIOS, scenarios);
    put(options, FacilityFamily.SPREAD, spread);
    put(options, FacilityFamily.CAPACITY, capacity);
    return options;
  }

  private Map<String, String> interdictionOptions() {
    Map<String, String> options = new TreeMap<>();
    put(options, InterdictionFamily.BUDGET, budget);
    put(options, InterdictionFamily.SENSOR_FACTOR, sensorFactor);
    return options;
  }

  static void put(Map<String, String> options, String name, @Nullable Object value) {
    if (value != null) {
      options.put(name, value.toString());
    }
  }

  private static void refuse(Map<String, String> given, String owner, String kind) {
    if (!given.isEmpty()) {
      throw new BadInput(
          "--%s is for --problem %s, and this input is read as %s"
              .formatted(given.keySet().iterator().next(), owner, kind));
    }
  }
}
