package dev.recourse.problems.routing;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.problems.text.Options;
import dev.recourse.problems.tsplib.TsplibInstance;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.family.ProblemFamily;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.NearestNames;
import dev.recourse.stochastic.input.Position;
import dev.recourse.stochastic.input.Quoting;
import dev.recourse.stochastic.model.TwoStageModel;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Builds a routing model from a TSPLIB file or a CSV of arcs, and its options. */
public abstract class RoutingFamily implements ProblemFamily {
  public static final String DEADLINE_PATH = "deadline-path";
  public static final String FAILURE_PATH = "failure-path";
  public static final String DEADLINE_TOUR = "deadline-tour";

  public static final String SOURCE = "source";
  public static final String SINK = "sink";
  public static final String DEADLINE = "deadline";
  public static final String PENALTY = "lateness-cost";
  public static final String STRANDED = "stranded-cost";
  public static final String NEIGHBOURS = "neighbours";
  public static final String DELAY_FACTOR = "delay-factor";
  public static final String PROBABILITY = "probability";
  public static final String TWO_WAY = "two-way";

  static final int MOST_ARCS = 100_000;
  static final double LARGEST_FACTOR = 1e4;

  private static final String FILE = "roads";
  private static final int MOST_TOUR_PLACES = 2000;
  private static final double LARGEST = 1e12;
  private static final int USUAL_NEIGHBOURS = 10;
  private static final double USUAL_PROBABILITY = 0.1;
  private static final double PATH_FACTOR = 10;
  private static final double TOUR_FACTOR = 20;

  /** The paper's SPRT: the path of least cost plus expected lateness. */
  public static final class DeadlinePath extends RoutingFamily {
    public DeadlinePath() {
      super(DEADLINE_PATH, Set.of(STRANDED));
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
      super(FAILURE_PATH, Set.of(DEADLINE, PENALTY, DELAY_FACTOR));
    }

    @Override
    TwoStageModel model(RoadNetwork roads, JobInput input, Consumer<String> warnings) {
      PathEnds ends = ends(roads, input);
      double stranded =
          Options.number(input, STRANDED, 0, LARGEST).orElse(Arrays.stream(roads.cost).sum());
      return new FailureRecourse(roads, ends, stranded).model(describe(roads, ends));
    }
  }

  /** The paper's TSPRT: the tour of least cost plus expected lateness. */
  public static final class DeadlineTour extends RoutingFamily {
    public DeadlineTour() {
      super(DEADLINE_TOUR, Set.of(SOURCE, SINK, STRANDED));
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
  private final Set<String> foreignOptions;

  private RoutingFamily(String name, Set<String> foreignOptions) {
    this.name = name;
    this.foreignOptions = foreignOptions;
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
  public final TwoStageModel read(JobInput input, Consumer<String> warnings) {
    for (String option : input.options().keySet()) {
      if (foreignOptions.contains(option)) {
        throw new BadInput("--" + option + " has no meaning for --problem " + name);
      }
    }
    return model(roads(input, warnings), input, warnings);
  }

  @Override
  public final Map<String, Position> positions(JobInput input) {
    return Optional.of(input.file(FILE))
        .filter(TsplibInstance::recognises)
        .map(file -> TsplibInstance.read(file, warning -> {}))
        .map(read -> Position.named(read.ids, read.positions))
        .orElse(Map.of());
  }

  abstract TwoStageModel model(RoadNetwork roads, JobInput input, Consumer<String> warnings);

  private RoadNetwork roads(JobInput input, Consumer<String> warnings) {
    InputFile file = input.file(FILE);
    boolean isTour = name.equals(DEADLINE_TOUR);
    ArcEventRule rule =
        new ArcEventRule(
            Options.number(input, PROBABILITY, 0, 1).orElse(USUAL_PROBABILITY),
            Options.number(input, DELAY_FACTOR, 1, LARGEST_FACTOR)
                .orElse(isTour ? TOUR_FACTOR : PATH_FACTOR));
    if (TsplibInstance.recognises(file)) {
      TsplibInstance places = TsplibInstance.read(file, warnings);
      if (!isTour && !places.fixedEdges.isEmpty()) {
        warnings.accept(
            file.name() + ": its fixed edges have no meaning for a path, and are ignored");
      }
      long neighbours =
          Math.min(Options.whole(input, NEIGHBOURS, USUAL_NEIGHBOURS), places.ids.size() - 1);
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
    if (input.options().containsKey(NEIGHBOURS)) {
      throw new BadInput(
          file.name(), "--neighbours is for TSPLIB files, and this is a CSV of arcs");
    }
    if (table.hasProbabilities() == input.options().containsKey(PROBABILITY)) {
      warnings.accept(
          file.name()
              + (table.hasProbabilities()
                  ? ": it has probabilities of its own, so --probability is not used"
                  : ": it has no column 'probability', so the cheaper half of its arcs get "
                      + USUAL_PROBABILITY));
    }
    boolean twoWay = input.options().containsKey(TWO_WAY);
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

  private static int place(RoadNetwork roads, JobInput input, String option) {
    String place = input.options().get(option);
    if (place != null && !roads.places.contains(place.strip())) {
      throw new BadInput(
          input.file(FILE).name(),
          "has no place "
              + Quoting.quote(place)
              + ", which --"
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
        Options.number(input, DEADLINE, 0, LARGEST)
            .orElseGet(
                () -> cheapest.get().mapToDouble(arc -> roads.arcs.get(arc).meanTime()).sum()),
        Options.number(input, PENALTY, 0, LARGEST_FACTOR * LARGEST_FACTOR).orElse(1));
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
