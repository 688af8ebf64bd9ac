package dev.recourse.problems.facility;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.problems.text.Options;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.family.ProblemFamily;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.Quoting;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.Outcome;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Facilities are opened first, and demand is then shipped from them at a cost for each unit. This
 * is model (10) of Bodur, Dash, Günlük and Luedtke, in which the open capacity must cover the total
 * demand of every scenario.
 */
public final class FacilityFamily implements ProblemFamily {
  public static final String NAME = "facility-location";
  public static final String SCENARIOS = "scenarios";
  public static final String SPREAD = "demand-spread";
  public static final String CAPACITY = "capacity";
  public static final String SEED = "seed";

  private static final String FILE = "facilities";
  private static final int USUAL_SCENARIOS = 250;
  private static final String USUAL_SPREAD = "0.1:0.3";
  private static final double WIDEST_SPREAD = 10;

  /** Returns the input made of a {@code cap} file and any of the options above. */
  public static JobInput input(InputFile file, Map<String, String> options) {
    return new JobInput(NAME, Map.of(FILE, file), options);
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public TwoStageModel read(JobInput input, Consumer<String> warnings) {
    DemandScenarios sample = demands(input);
    FacilityFile data =
        FacilityFile.read(
            input.file(FILE), Options.number(input, CAPACITY, 0, FacilityFile.LARGEST));
    double[][] demands = sample.around(data.demands);
    double peak =
        Stream.of(demands).mapToDouble(each -> Arrays.stream(each).sum()).max().orElseThrow();
    double capacity = Arrays.stream(data.capacities).sum();
    if (peak > capacity) {
      warnings.accept(
          String.format(
              Locale.ROOT,
              "%s: all facilities together hold %s, and one scenario demands %.2f",
              input.file(FILE).name(),
              Quoting.plain(capacity),
              peak));
    }
    int facilities = data.capacities.length;
    int[] customers = IntStream.range(0, data.demands.length).toArray();
    String name = "facility_location_" + facilities + "_" + customers.length + "_" + demands.length;
    return new TwoStageModel(
        new CoreModel(name, Sense.MIN, 0, variables(data), constraints(data, peak), facilities, 1),
        new Distribution(
            Arrays.stream(customers).mapToObj(row -> RandomEntry.rightSide(1 + row)).toList(),
            List.of(
                Stream.of(demands)
                    .map(each -> new Outcome(1.0 / demands.length, customers, each))
                    .toList())));
  }

  private static DemandScenarios demands(JobInput input) {
    String spread = input.options().getOrDefault(SPREAD, USUAL_SPREAD);
    int colon = spread.indexOf(':');
    double least =
        Options.parse(SPREAD, colon < 0 ? spread : spread.substring(0, colon), 0, WIDEST_SPREAD);
    double most = Options.parse(SPREAD, spread.substring(colon + 1), least, WIDEST_SPREAD);
    long scenarios = Options.whole(input, SCENARIOS, most == 0 ? 1 : USUAL_SCENARIOS);
    if (scenarios < 1 || scenarios > Distribution.MOST_SCENARIOS) {
      throw new BadInput(
          "--scenarios must be from 1 to " + Distribution.MOST_SCENARIOS + ", not " + scenarios);
    }
    return new DemandScenarios((int) scenarios, least, most, Options.whole(input, SEED, 1));
  }

  /** The facilities, then the shipments of each customer in turn. */
  private static List<Variable> variables(FacilityFile data) {
    List<Variable> variables = new ArrayList<>();
    for (double cost : data.openingCosts) {
      variables.add(Variable.binary("open_" + (variables.size() + 1), cost));
    }
    for (int customer = 0; customer < data.demands.length; customer++) {
      double mean = data.demands[customer];
      for (int facility = 0; facility < data.capacities.length; facility++) {
        variables.add(
            Variable.nonNegative(
                "ship_" + (facility + 1) + "_" + (customer + 1),
                mean == 0 ? 0 : data.servingCosts[customer][facility] / mean));
      }
    }
    return variables;
  }

  private static List<Constraint> constraints(FacilityFile data, double peak) {
    int facilities = data.capacities.length;
    List<Constraint> rows = new ArrayList<>();
    rows.add(Constraint.atLeast("total_capacity", SparseVector.of(data.capacities), peak));
    for (int customer = 1; customer <= data.demands.length; customer++) {
      SparseVector.Builder terms = new SparseVector.Builder();
      for (int facility = 0; facility < facilities; facility++) {
        terms.add(customer * facilities + facility, 1);
      }
      rows.add(Constraint.atLeast("demand_" + customer, terms.build(), data.demands[customer - 1]));
    }
    for (int facility = 0; facility < facilities; facility++) {
      SparseVector.Builder terms =
          new SparseVector.Builder().add(facility, -data.capacities[facility]);
      for (int customer = 1; customer <= data.demands.length; customer++) {
        terms.add(customer * facilities + facility, 1);
      }
      rows.add(Constraint.atMost("capacity_" + (facility + 1), terms.build(), 0));
    }
    return rows;
  }
}
