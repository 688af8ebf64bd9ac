package dev.recourse.problems.routing;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.problems.graph.ShortestPaths;
import dev.recourse.problems.plans.RouteFormat;
import dev.recourse.problems.plans.RouteStops;
import dev.recourse.problems.tsplib.TsplibInstance;
import dev.recourse.stochastic.family.FileFamily;
import dev.recourse.stochastic.family.InputArguments;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.Position;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.option.ValueType;
import dev.recourse.stochastic.output.PlanFormat;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The three routing problems of Verweij, Ahmed, Kleywegt, Nemhauser and Shapiro (2003). Each is
 * read from a TSPLIB file or a CSV of arcs.
 */
public abstract class RoutingFamily extends FileFamily {
  public static final String DEADLINE_PATH = "deadline-path";
  public static final String FAILURE_PATH = "failure-path";
  public static final String DEADLINE_TOUR = "deadline-tour";

  static final int MOST_ARCS = 100_000;
  static final double LARGEST_FACTOR = 1e4;

  private static final Option<String> SOURCE =
      Option.text("source", "PLACE", "Where to start (default: as far as can be from the end).");
  private static final Option<String> SINK =
      Option.text("sink", "PLACE", "Where to end (default: as far as can be from the start).");
  private static final Option<Double> DEADLINE =
      Option.number(
          "deadline",
          "TIME",
          0,
          1e12,
          "When lateness begins (default: the mean time of the cheapest route).");
  private static final Option<Double> LATENESS_COST =
      Option.number("lateness-cost", "COST", 0, 1e8, "The cost of each unit of lateness.")
          .withDefault(1);
  private static final Option<Double> STRANDED_COST =
      Option.number(
          "stranded-cost",
          "COST",
          0,
          1e12,
          "The cost of not arriving (default: that of all arcs together).");
  public static final Option<Double> DELAY_FACTOR =
      Option.number(
              "delay-factor", "F", 1, LARGEST_FACTOR, "A delay multiplies an arc's time by this.")
          .withDefault(10);
  private static final Option<Double> TOUR_DELAY_FACTOR = DELAY_FACTOR.withDefault(20);
  private static final Option<Double> PROBABILITY =
      Option.number("probability", "P", 0, 1, "The chance that a short arc is delayed or fails.")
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

  /** The shortest path with random times (SPRT): the least cost plus expected lateness. */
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
                  ShortestPaths.directed(roads, ends.source(), arc -> roads.cost[arc])
                      .pathTo(ends.sink(), roads)
                      .stream()
                      .mapToInt(arc -> arc));
      return deadline.model(
          describe(roads, ends) + describe(deadline),
          ends.flowRows(roads, "plan_", 0, -1),
          new PathFirstStage(roads, ends, 1));
    }
  }

  /** The shortest path with arc failures (SPAF): the least cost plus expected rerouting. */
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

  /** The travelling salesman with random times (TSPRT): the least cost plus expected lateness. */
  public static final class DeadlineTour extends RoutingFamily {
    public DeadlineTour() {
      super(DEADLINE_TOUR, DEADLINE, LATENESS_COST, TOUR_DELAY_FACTOR);
    }

    @Override
    TwoStageModel model(RoadNetwork roads, JobInput input, Consumer<String> warnings) {
      InputFile file = input.file(FILE);
      if (roads.nodes() < 3 || roads.nodes() > MOST_TOUR_PLACES) {
        throw file.error(
            "a tour takes from 3 to " + MOST_TOUR_PLACES + " places, not " + roads.nodes());
      }
      Supplier<IntStream> cheapest =
          () -> {
            SparseVector tour =
                ShortestTour.of(roads, file.name(), warnings).orElse(SparseVector.EMPTY);
            return IntStream.range(0, tour.size()).map(tour::index);
          };
      DeadlineRecourse deadline = deadline(roads, input, cheapest);
      return deadline.model(
          (roads.name + " tour").strip() + describe(deadline),
          TourFirstStage.degreeRows(roads),
          new TourFirstStage(deadline));
    }
  }

  private RoutingFamily(String name, Option<?>... own) {
    super(
        name,
        "a TSPLIB file or a CSV of arcs",
        Stream.concat(Stream.of(own), Stream.of(PROBABILITY, NEIGHBOURS, TWO_WAY)).toList());
  }

  /** Returns the input of one of the three problems, from a file and any of the options above. */
  public static JobInput input(String problem, InputFile file, Map<String, String> options) {
    return new JobInput(problem, Map.of(FILE, file), options);
  }

  @Override
  public final Recognition recognise(InputFile file, InputArguments given) {
    return file.isCsv() || TsplibInstance.recognises(file)
        ? Recognition.SHARED_FORMAT
        : Recognition.NO;
  }

  @Override
  public final JobInput gather(InputArguments given, Consumer<String> warnings) {
    return new JobInput(name(), FILE, given.mainFile(), given.options().only(options()));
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
        .map(read -> Position.named(read.ids(), read.positions()))
        .orElse(Map.of());
  }

  abstract TwoStageModel model(RoadNetwork roads, JobInput input, Consumer<String> warnings);

  private RoadNetwork roads(JobInput input, Consumer<String> warnings) {
    InputFile file = input.file(FILE);
    OptionValues given = input.values();
    boolean isTour = name().equals(DEADLINE_TOUR);
    ArcEventRule rule =
        new ArcEventRule(
            given.get(PROBABILITY), given.get(isTour ? TOUR_DELAY_FACTOR : DELAY_FACTOR));
    if (TsplibInstance.recognises(file)) {
      TsplibInstance places = TsplibInstance.read(file, warnings);
      if (!isTour && !places.fixedEdges().isEmpty()) {
        warnings.accept(
            file.name() + ": its fixed edges have no meaning for a path, and are ignored");
      }
      int count = places.ids().size();
      long neighbours = Math.min(given.get(NEIGHBOURS), count - 1);
      long bothWays = neighbours * (2L * count - neighbours - 1);
      if (neighbours < 1 || (isTour ? bothWays / 2 : bothWays) > MOST_ARCS) {
        throw file.error(
            "--neighbours must be at least 1, and give at most " + MOST_ARCS + " arcs");
      }
      RoadNetwork edges = NearestEdges.of(places, (int) neighbours, rule, isTour);
      return isTour ? edges : edges.bothWays();
    }
    ArcTable table = new ArcTable(file, name().equals(FAILURE_PATH), warnings);
    if (given.has(NEIGHBOURS)) {
      throw file.error("--neighbours is for TSPLIB files, and this is a CSV of arcs");
    }
    if (table.hasProbabilities() && given.has(PROBABILITY)) {
      warnings.accept(
          file.name() + ": it has probabilities of its own, so --probability is not used");
    } else if (!table.hasProbabilities() && !given.has(PROBABILITY)) {
      String fact = ": it has no column 'probability', so the cheaper half of its arcs get ";
      warnings.accept(file.name() + fact + given.get(PROBABILITY));
    }
    boolean twoWay = given.has(TWO_WAY);
    RoadNetwork roads = table.roads(rule, isTour || twoWay);
    return twoWay && !isTour ? roads.bothWays() : roads;
  }

  private static PathEnds ends(RoadNetwork roads, JobInput input) {
    int source = input.indexOf(SOURCE, roads.places, "place", FILE).orElse(-1);
    int sink = input.indexOf(SINK, roads.places, "place", FILE).orElse(-1);
    if (source >= 0 && source == sink) {
      throw new BadInput("--source and --sink are the same place");
    }
    String cause = "no arc " + (source >= 0 ? "leaves the source" : "enters the sink");
    return source >= 0 && sink >= 0
        ? new PathEnds(source, sink)
        : PathEnds.farthest(roads, source, sink).orElseThrow(() -> input.file(FILE).error(cause));
  }

  /** Without --deadline, the deadline is the mean time of the cheapest route. */
  private static DeadlineRecourse deadline(
      RoadNetwork roads, JobInput input, Supplier<IntStream> cheapest) {
    double time =
        input.values().has(DEADLINE)
            ? input.values().get(DEADLINE)
            : cheapest.get().mapToDouble(arc -> roads.arcs.get(arc).meanTime()).sum();
    return new DeadlineRecourse(roads, time, input.values().get(LATENESS_COST));
  }

  private static String describe(RoadNetwork roads, PathEnds ends) {
    String from = roads.places.get(ends.source());
    return (roads.name + " path from " + from + " to " + roads.places.get(ends.sink())).strip();
  }

  private static String describe(DeadlineRecourse deadline) {
    return " by "
        + new BigDecimal(deadline.time(), new MathContext(10)).stripTrailingZeros().toPlainString();
  }
}
