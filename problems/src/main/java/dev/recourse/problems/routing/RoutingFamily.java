package dev.recourse.problems.routing;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.problems.plans.RouteFormat;
import dev.recourse.problems.plans.RouteStops;
import dev.recourse.problems.tsplib.TsplibInstance;
import dev.recourse.stochastic.family.InputArguments;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.family.ProblemFamily;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.NearestNames;
import dev.recourse.stochastic.input.Position;
import dev.recourse.stochastic.input.Quoting;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.option.ValueType;
import dev.recourse.stochastic.output.PlanFormat;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds a routing model from a TSPLIB file or a CSV of arcs, and its options. */
public abstract class RoutingFamily implements ProblemFamily {
  public static final String DEADLINE_PATH = "deadline-path";
  public static final String FAILURE_PATH = "failure-path";
  public static final String DEADLINE_TOUR = "deadline-tour";

  static final int MOST_ARCS = 100_000;
  static final double LARGEST_FACTOR = 1e4;

  private static final Option<String> SOURCE =
      Option.of(
          "source",
          "PLACE",
          ValueType.TEXT,
          "Where to start (default: as far as can be from the end).");
  private static final Option<String> SINK =
      Option.of(
          "sink",
          "PLACE",
          ValueType.TEXT,
          "Where to end (default: as far as can be from the start).");
  private static final Option<Double> DEADLINE =
      Option.of(
          "deadline",
          "TIME",
          ValueType.number(0, 1e12),
          "When lateness begins (default: the mean time of the cheapest route).");
  private static final Option<Double> LATENESS_COST =
      Option.of(
              "lateness-cost",
              "COST",
              ValueType.number(0, 1e8),
              "The cost of each unit of lateness.")
          .withDefault(1);
  private static final Option<Double> STRANDED_COST =
      Option.of(
          "stranded-cost",
          "COST",
          ValueType.number(0, 1e12),
          "The cost of not arriving (default: that of all arcs together).");
  public static final Option<Double> DELAY_FACTOR =
      Option.of(
              "delay-factor",
              "F",
              ValueType.number(1, LARGEST_FACTOR),
              "A delay multiplies an arc's time by this.")
          .withDefault(10);
  private static final Option<Double> TOUR_DELAY_FACTOR = DELAY_FACTOR.withDefault(20);
  private static final Option<Double> PROBABILITY =
      Option.of(
              "probability",
              "P",
              ValueType.number(0, 1),
              "The chance that a short arc is delayed or fails.")
          .withDefault(0.1);
  private static final Option<Long> NEIGHBOURS =
      Option.of(
              "neighbours",
              "K",
              ValueType.whole(1, Long.MAX_VALUE),
              "From TSPLIB, join each place to its K nearest earlier ones.")
          .withDefault(10)
          .withAlias("neighbors");
  private static final Option<Boolean> TWO_WAY =
      Option.flag("two-way", "Every row of a CSV also gives an arc back.");

  private static final String FILE = "roads";
  private static final int MOST_TOUR_PLACES = 2000;

  /** The paper's SPRT: the path of least cost plus expected lateness. */
  public static final class DeadlinePath extends RoutingFamily {
    public DeadlinePath() {
      super(DEADLINE_PATH, SOURCE, SINK, DEADLINE, LATENESS_COST, DELAY_FACTOR);
    }

    @Override
    TwoStageModel model(RoadNetwork roads, JobInput input, Consumer<String> warnings) {
      PathEnds ends = ends(roads, input);
      DeadlineRecourse deadline =
          deadline(
              roads,
              input,
              () ->
                  new ShortestPaths(roads, ends.source(), arc -> roads.cost[arc])
                      .arcsTo(ends.sink()).stream().mapToInt(arc -> arc));
      return deadline.model(
          describe(roads, ends) + describe(deadline),
          ends.flowRows(roads, "plan_", 0, -1),
          new PathFirstStage(roads, ends, 1));
    }
  }

  /** The paper's SPAF: the path of least cost plus expected cost of mending. */
  public static final class FailurePath extends RoutingFamily {
    public FailurePath() {
      super(FAILURE_PATH, SOURCE, SINK, STRANDED_COST);
    }

    @Override
    TwoStageModel model(RoadNetwork roads, JobInput input, Consumer<String> warnings) {
      PathEnds ends = ends(roads, input);
      double stranded = input.values().find(STRANDED_COST).orElse(Arrays.stream(roads.cost).sum());
      return new FailureRecourse(roads, ends, stranded).model(describe(roads, ends));
    }
  }

  /** The paper's TSPRT: the tour of least cost plus expected lateness. */
  public static final class DeadlineTour extends RoutingFamily {
    public DeadlineTour() {
      super(DEADLINE_TOUR, DEADLINE, LATENESS_COST, TOUR_DELAY_FACTOR);
    }

    @Override
    TwoStageModel model(RoadNetwork roads, JobInput input, Consumer<String> warnings) {
      String file = input.file(FILE).name();
      if (roads.nodes() < 3 || roads.nodes() > MOST_TOUR_PLACES) {
        throw new BadInput(
            file, "a tour takes from 3 to " + MOST_TOUR_PLACES + " places, not " + roads.nodes());
      }
      DeadlineRecourse deadline =
          deadline(
              roads,
              input,
              () -> {
                SparseVector tour =
                    ShortestTour.of(roads, file, warnings).orElse(SparseVector.EMPTY);
                return IntStream.range(0, tour.size()).map(tour::index);
              });
      return deadline.model(
          (roads.name + " tour").strip() + describe(deadline),
          TourFirstStage.degreeRows(roads),
          new TourFirstStage(deadline));
    }
  }

  private final String name;
  private final List<Option<?>> options;

  private RoutingFamily(String name, Option<?>... own) {
    this.name = name;
    options = Stream.concat(Stream.of(own), Stream.of(PROBABILITY, NEIGHBOURS, TWO_WAY)).toList();
  }

  /**
   * Returns the input of one of the three problems, made of a file and any of the options above.
   */
  public static JobInput input(String problem, InputFile file, Map<String, String> options) {
    return new JobInput(problem, Map.of(FILE, file), options);
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String mainFile() {
    return "a TSPLIB file or a CSV of arcs";
  }

  @Override
  public final List<Option<?>> options() {
    return options;
  }

  @Override
  public final Recognition recognise(InputFile file, InputArguments given) {
    return file.isCsv() || TsplibInstance.recognises(file)
        ? Recognition.SHARED_FORMAT
        : Recognition.NO;
  }

  @Override
  public final JobInput gather(InputArguments given, Consumer<String> warnings) {
    return new JobInput(name, FILE, given.mainFile(), given.options().only(options));
  }

  @Override
  public final TwoStageModel read(JobInput input, Consumer<String> warnings) {

    return model(roads(input, warnings), input, warnings);
  }

  @Override
  public final PlanFormat planFormat(JobInput input, TwoStageModel model) {
    return new RouteFormat((RouteStops) model.structure().orElseThrow(), () -> positions(input));
  }

  private static Map<String, Position> positions(JobInput input) {
    return Optional.of(input.file(FILE))
        .filter(TsplibInstance::recognises)
        .map(file -> TsplibInstance.read(file, warning -> {}))
        .map(read -> Position.named(read.ids, read.positions))
        .orElse(Map.of());
  }

  abstract TwoStageModel model(RoadNetwork roads, JobInput input, Consumer<String> warnings);

  private RoadNetwork roads(JobInput input, Consumer<String> warnings) {
    InputFile file = input.file(FILE);
    OptionValues given = input.values();
    boolean isTour = name.equals(DEADLINE_TOUR);
    ArcEventRule rule =
        new ArcEventRule(
            given.get(PROBABILITY), given.get(isTour ? TOUR_DELAY_FACTOR : DELAY_FACTOR));
    if (TsplibInstance.recognises(file)) {
      TsplibInstance places = TsplibInstance.read(file, warnings);
      if (!isTour && !places.fixedEdges.isEmpty()) {
        warnings.accept(
            file.name() + ": its fixed edges have no meaning for a path, and are ignored");
      }
      long neighbours = Math.min(given.get(NEIGHBOURS), places.ids.size() - 1);
      if (neighbours < 1
          || neighbours * (2L * places.ids.size() - neighbours - 1)
              > (isTour ? 2L : 1L) * MOST_ARCS) {
        throw new BadInput(
            file.name(),
            "--neighbours must be at least 1, and give at most " + MOST_ARCS + " arcs");
      }
      RoadNetwork edges = NearestEdges.of(places, (int) neighbours, rule, isTour);
      return isTour ? edges : edges.bothWays();
    }
    ArcTable table = new ArcTable(file, name.equals(FAILURE_PATH), warnings);
    if (given.has(NEIGHBOURS)) {
      throw new BadInput(
          file.name(), "--neighbours is for TSPLIB files, and this is a CSV of arcs");
    }
    if (table.hasProbabilities() == given.has(PROBABILITY)) {
      warnings.accept(
          file.name()
              + (table.hasProbabilities()
                  ? ": it has probabilities of its own, so --probability is not used"
                  : ": it has no column 'probability', so the cheaper half of its arcs get "
                      + given.get(PROBABILITY)));
    }
    boolean twoWay = given.has(TWO_WAY);
    RoadNetwork roads = table.roads(rule, isTour || twoWay);
    return twoWay && !isTour ? roads.bothWays() : roads;
  }

  private static PathEnds ends(RoadNetwork roads, JobInput input) {
    int source = place(roads, input, SOURCE);
    int sink = place(roads, input, SINK);
    if (source >= 0 && source == sink) {
      throw new BadInput("--source and --sink are the same place");
    }
    return source >= 0 && sink >= 0
        ? new PathEnds(source, sink)
        : PathEnds.farthest(roads, source, sink)
            .orElseThrow(
                () ->
                    new BadInput(
                        input.file(FILE).name(),
                        "no arc " + (source >= 0 ? "leaves the source" : "enters the sink")));
  }

  private static int place(RoadNetwork roads, JobInput input, Option<String> option) {
    String place = input.values().find(option).orElse(null);
    if (place != null && !roads.places.contains(place.strip())) {
      throw new BadInput(
          input.file(FILE).name(),
          "has no place "
              + Quoting.quote(place)
              + ", which "
              + option
              + " names"
              + NearestNames.hint(place, roads.places));
    }
    return place == null ? -1 : roads.places.indexOf(place.strip());
  }

  /** The usual deadline is the mean time of the cheapest route. */
  private static DeadlineRecourse deadline(
      RoadNetwork roads, JobInput input, Supplier<IntStream> cheapest) {
    return new DeadlineRecourse(
        roads,
        input
            .values()
            .find(DEADLINE)
            .orElseGet(
                () -> cheapest.get().mapToDouble(arc -> roads.arcs.get(arc).meanTime()).sum()),
        input.values().get(LATENESS_COST));
  }

  private static String describe(RoadNetwork roads, PathEnds ends) {
    return (roads.name
            + " path from "
            + roads.places.get(ends.source())
            + " to "
            + roads.places.get(ends.sink()))
        .strip();
  }

  private static String describe(DeadlineRecourse deadline) {
    return " by "
        + new BigDecimal(deadline.time(), new MathContext(10)).stripTrailingZeros().toPlainString();
  }
}
