package dev.recourse.problems.interdiction;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.family.FileFamily;
import dev.recourse.stochastic.family.InputArguments;
import dev.recourse.stochastic.family.InstanceGenerator;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.Outcome;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.UniqueNames;
import dev.recourse.stochastic.model.Variable;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.option.ValueType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Sensors are placed on arcs first. An evader then makes a random trip along the path on which it
 * is least likely to be seen. The objective is the chance that it arrives unseen.
 *
 * <p>The recourse has a variable π for each node: the chance of getting from there to the
 * destination unseen. An arc that is passed unseen with the chance r requires π(from) ≥ r·π(to). If
 * a sensor x can lower that chance to q, the arc requires π(from) ≥ q·π(to) and π(from) ≥ r·π(to) −
 * (r − q)·ψ(to)·x instead, where ψ is π with no sensors at all.
 */
public final class InterdictionFamily extends FileFamily {
  public static final String NAME = "interdiction";

  private static final Option<String> ARCS =
      Option.of("arcs", "FILE", ValueType.FILE, "The arcs that cannot have a sensor.");
  private static final Option<String> TRIPS =
      Option.of("trips", "FILE", ValueType.FILE, "Origins, destinations and their probabilities.");
  static final Option<Double> BUDGET =
      Option.number("budget", "B", 0, 1e9, "The most sensors to place.");
  private static final Option<Double> SENSOR_FACTOR =
      Option.number(
          "sensor-factor",
          "F",
          0,
          1,
          "A sensor multiplies the chance of passing unseen by this (default: as in INPUT).");

  /** Below this chance, the absolute tolerance on the objective exceeds the default gap. */
  private static final double FAINT = 1e-3;

  private static final String SENSORS = "sensors";

  public InterdictionFamily() {
    super(
        NAME,
        "the arcs that can have a sensor",
        List.of(ARCS, TRIPS, BUDGET, SENSOR_FACTOR, InputArguments.NORMALIZE));
  }

  /** Returns the input made of the three files and the options above. */
  public static JobInput input(
      InputFile sensors, InputFile arcs, InputFile trips, Map<String, String> options) {
    return new JobInput(
        NAME, Map.of(SENSORS, sensors, ARCS.name(), arcs, TRIPS.name(), trips), options);
  }

  @Override
  public boolean isNamedBy(InputArguments given) {
    return given.options().has(ARCS) || given.options().has(TRIPS);
  }

  @Override
  public JobInput gather(InputArguments given, Consumer<String> warnings) {
    return input(
        given.mainFile(),
        requiredFile(given, ARCS),
        requiredFile(given, TRIPS),
        given.options().only(List.of(BUDGET, SENSOR_FACTOR, InputArguments.NORMALIZE)).texts());
  }

  private static InputFile requiredFile(InputArguments given, Option<String> option) {
    return InputFile.read(
        given
            .path(option)
            .orElseThrow(() -> new BadInput("interdiction needs " + option + " FILE")));
  }

  @Override
  public Optional<InstanceGenerator> generator() {
    return Optional.of(GridGenerator.GENERATOR);
  }

  @Override
  public TwoStageModel read(JobInput input, Consumer<String> warnings) {
    OptionValues options = input.values();
    if (!options.has(BUDGET)) {
      throw new BadInput("interdiction needs --budget, the most sensors to place");
    }
    NetworkReader reader = new NetworkReader();
    reader.readSensors(input.file(SENSORS), options.find(SENSOR_FACTOR));
    reader.readArcs(input.file(ARCS.name()));
    InputFile trips = input.file(TRIPS.name());
    InterdictionNetwork network =
        reader.readTrips(trips, options.has(InputArguments.NORMALIZE), warnings);
    List<Constraint> rows = rows(network, options.get(BUDGET));
    String name = "interdiction_" + network.sensors() + "_" + network.trips().size();
    return new TwoStageModel(
        new CoreModel(name, Sense.MIN, 0, variables(network), rows, network.sensors(), 1),
        trips(network, cause -> warnings.accept(trips.name() + ": " + cause)),
        Optional.of(EvaderOracle.maker(network)),
        Optional.empty());
  }

  private static List<Variable> variables(InterdictionNetwork network) {
    UniqueNames names = new UniqueNames();
    List<Variable> variables = new ArrayList<>();
    for (InterdictionNetwork.Arc arc : network.arcs().subList(0, network.sensors())) {
      variables.add(Variable.binary(names.claim("sensor_" + ends(network, arc)), 0));
    }
    for (String node : network.nodes()) {
      variables.add(Variable.nonNegative(names.claim("unseen_" + node), 0));
    }
    return variables;
  }

  /** Returns the budget, each arc's row in order, and one more for each sensor with q > 0. */
  private static List<Constraint> rows(InterdictionNetwork network, double budget) {
    UniqueNames names = new UniqueNames();
    double[] ones = new double[network.sensors()];
    Arrays.fill(ones, 1);
    List<Constraint> rows = new ArrayList<>();
    rows.add(Constraint.atMost("budget", SparseVector.of(ones), Math.floor(budget)));
    for (InterdictionNetwork.Arc arc : network.arcs()) {
      SparseVector terms = crossing(network, arc, arc.open());
      int sensor = rows.size() - 1;
      if (sensor < network.sensors()) {
        terms = terms.with(sensor, arc.open() - arc.watched());
      }
      rows.add(Constraint.atLeast(names.claim("open_" + ends(network, arc)), terms, 0));
    }
    for (InterdictionNetwork.Arc arc : network.arcs().subList(0, network.sensors())) {
      if (arc.watched() > 0) {
        String name = names.claim("watched_" + ends(network, arc));
        rows.add(Constraint.atLeast(name, crossing(network, arc, arc.watched()), 0));
      }
    }
    return rows;
  }

  private static SparseVector crossing(
      InterdictionNetwork network, InterdictionNetwork.Arc arc, double chance) {
    SparseVector from = SparseVector.EMPTY.with(network.sensors() + arc.from(), 1);
    int to = network.sensors() + arc.to();
    return from.with(to, from.at(to) - chance);
  }

  /** A trip sets the sensors' coefficients, a cost on its origin and a bound on its destination. */
  private static Distribution trips(InterdictionNetwork network, Consumer<String> warnings) {
    int sensors = network.sensors();
    Map<RandomEntry, Integer> entries = new LinkedHashMap<>();
    for (int sensor = 0; sensor < sensors; sensor++) {
      entries.put(RandomEntry.coefficient(1 + sensor, sensor), sensor);
    }
    MostReliablePaths unwatched = new MostReliablePaths(new SensorGraph(network));
    List<Outcome> outcomes = new ArrayList<>();
    int impossible = 0;
    double unseen = 0;
    int searched = -1;
    for (InterdictionNetwork.Trip trip : network.trips()) {
      if (trip.destination() != searched) {
        searched = trip.destination();
        unwatched.searchOpen(searched);
      }
      int[] set = IntStream.range(0, sensors + 2).toArray();
      double[] values = new double[set.length];
      for (int sensor = 0; sensor < sensors; sensor++) {
        InterdictionNetwork.Arc arc = network.arcs().get(sensor);
        values[sensor] = (arc.open() - arc.watched()) * unwatched.chance(arc.to());
      }
      RandomEntry cost = RandomEntry.ofColumn(RandomEntry.Kind.COST, sensors + trip.origin());
      RandomEntry bound = RandomEntry.ofColumn(RandomEntry.Kind.LOWER_BOUND, sensors + searched);
      set[sensors] = entries.computeIfAbsent(cost, unused -> entries.size());
      set[sensors + 1] = entries.computeIfAbsent(bound, unused -> entries.size());
      Arrays.fill(values, sensors, sensors + 2, 1);
      String name = network.nodes().get(trip.origin()) + "_to_" + network.nodes().get(searched);
      outcomes.add(new Outcome(name, trip.probability(), set, values));
      unseen += trip.probability() * unwatched.chance(trip.origin());
      impossible += unwatched.chance(trip.origin()) == 0 ? 1 : 0;
    }
    if (impossible > 0) {
      warnings.accept("no path serves %s of the %s trips".formatted(impossible, outcomes.size()));
    }
    if (unseen > 0 && unseen < FAINT) {
      warnings.accept(
          String.format(
              Locale.ROOT,
              "with no sensor the evader is unseen with a chance of only %.2g,"
                  + " and plans within %.0e of each other count as equal",
              unseen,
              Tolerances.CLOSED_GAP));
    }
    return new Distribution(List.copyOf(entries.keySet()), List.of(outcomes));
  }

  private static String ends(InterdictionNetwork network, InterdictionNetwork.Arc arc) {
    return network.nodes().get(arc.from()) + "_" + network.nodes().get(arc.to());
  }
}
