package dev.recourse.problems.facility;

import static dev.recourse.stochastic.family.InputArguments.SEED;
import static dev.recourse.stochastic.family.InstanceGenerator.FORMAT;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.family.FileFamily;
import dev.recourse.stochastic.family.InputArguments;
import dev.recourse.stochastic.family.InstanceGenerator;
import dev.recourse.stochastic.family.JobInput;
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
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.option.ValueType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Facilities are opened first, and demand is then shipped from them at a cost for each unit. This
 * is model (10) of Bodur, Dash, Günlük and Luedtke, in which the open capacity must cover the total
 * demand of every scenario.
 */
public final class FacilityFamily extends FileFamily {
  public static final String NAME = "facility-location";

  private static final Option<Integer> SCENARIOS =
      Option.count("scenarios", 1, Distribution.MOST_SCENARIOS, "Equally likely scenarios to draw.")
          .withDefault(250);
  private static final Option<SpreadRange> SPREAD =
      Option.of(
              "demand-spread",
              "LOW:HIGH",
              new ValueType<>(
                  ValueType.Kind.TEXT,
                  "a number from 0 to 10, or a range such as 0.1:0.3",
                  SpreadRange::parse),
              "The range of a demand's standard deviation over its mean; 0 makes demands certain.")
          .withDefault("0.1:0.3");
  private static final Option<Double> CAPACITY =
      Option.number(
          "capacity",
          "AMOUNT",
          0,
          FacilityFile.LARGEST,
          "Replaces the capacity of every facility.");

  private static final Option<Integer> FACILITIES =
      Option.count("facilities", 1, "Facilities that may be opened.").withDefault(25);
  private static final Option<Integer> CUSTOMERS =
      Option.count("customers", 1, "Customers with random demands.").withDefault(50);
  private static final Option<Integer> GENERATED_SCENARIOS = SCENARIOS.withDefault(100);
  private static final Option<Double> CAPACITY_RATIO =
      Option.of(
              "capacity-ratio",
              "R",
              ValueType.positive(1e6),
              "Total capacity over the total mean demand.")
          .withDefault(5);

  private static final String FILE = "facilities";

  private record SpreadRange(double least, double most) {
    static Optional<SpreadRange> parse(String text) {
      Function<String, Optional<Double>> share = ValueType.number(0, 10).parser();
      String[] ends = text.split(":", 2);
      return share
          .apply(ends[0])
          .flatMap(
              least -> share.apply(ends[ends.length - 1]).map(most -> new SpreadRange(least, most)))
          .filter(range -> range.least <= range.most);
    }
  }

  public FacilityFamily() {
    super(NAME, "an OR-Library cap file", List.of(SCENARIOS, SPREAD, CAPACITY));
  }

  /** Returns the input made of a {@code cap} file and any of the options above. */
  public static JobInput input(InputFile file, Map<String, String> options) {
    return new JobInput(NAME, Map.of(FILE, file), options);
  }

  @Override
  public Recognition recognise(InputFile file, InputArguments given) {
    return FacilityFile.recognises(file) ? Recognition.YES : Recognition.NO;
  }

  @Override
  public JobInput gather(InputArguments given, Consumer<String> warnings) {
    OptionValues options = given.options().only(options());
    long seed = given.options().get(SEED);
    return input(given.mainFile(), options.with(SEED, seed).texts());
  }

  @Override
  public Optional<InstanceGenerator> generator() {
    return Optional.of(
        new InstanceGenerator(
            "Open facilities now, and ship the demand that turns up later.",
            List.of(FORMAT, FACILITIES, CUSTOMERS, GENERATED_SCENARIOS, SPREAD, CAPACITY_RATIO),
            (options, stem, warnings) -> generate(options, stem)));
  }

  @Override
  public TwoStageModel read(JobInput input, Consumer<String> warnings) {
    DemandScenarios sample = demands(input.values());
    FacilityFile data = FacilityFile.read(input.file(FILE), input.values().find(CAPACITY));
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

  private static JobInput generate(OptionValues options, String stem) {
    FacilityFile drawn =
        FacilityFile.random(
            options.get(FACILITIES),
            options.get(CUSTOMERS),
            options.get(CAPACITY_RATIO),
            options.get(SEED));
    OptionValues kept = options.only(List.of(SPREAD, SEED));
    kept = kept.with(SCENARIOS, options.get(GENERATED_SCENARIOS));
    return input(InputFile.ofText(stem + ".txt", drawn.text()), kept.texts());
  }

  /** With certain demands, one scenario is enough. */
  private static DemandScenarios demands(OptionValues options) {
    SpreadRange spread = options.get(SPREAD);
    int scenarios = spread.most == 0 && !options.has(SCENARIOS) ? 1 : options.get(SCENARIOS);
    return new DemandScenarios(scenarios, spread.least, spread.most, options.get(SEED));
  }

  /** Returns a binary for each facility, and then the shipments to each customer in turn. */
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
