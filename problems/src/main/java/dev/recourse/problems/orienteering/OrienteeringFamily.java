package dev.recourse.problems.orienteering;

import dev.recourse.engine.tree.SearchProgress;
import dev.recourse.problems.orienteering.cuts.CutFamily;
import dev.recourse.problems.orienteering.places.PlaceFile;
import dev.recourse.problems.orienteering.places.Places;
import dev.recourse.problems.orienteering.search.BranchAndCut;
import dev.recourse.problems.routing.RoutingFamily;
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
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads an orienteering problem, with certain or with random times. */
public final class OrienteeringFamily implements ProblemFamily {
  public static final String NAME = "orienteering";
  public static final String BUDGET = "budget";
  public static final String BUDGET_SHARE = "budget-share";
  public static final String PRIZES = "prizes";
  public static final String DISTANCE_SCALE = "distance-scale";
  public static final String CUTS = "cuts";

  /** The option whose presence makes times random. */
  public static final String RANDOM = "random-times";

  private static final String FILE = "places";
  private static final double LARGEST = 1e13;

  /**
   * The search for the shortest tour ends after this many nodes divided by the cube of the places.
   */
  private static final double TOUR_WORK = 4e9;

  private static final int MOST_TOUR_PLACES = 1100;

  public static JobInput input(InputFile file, Map<String, String> options) {
    return new JobInput(NAME, Map.of(FILE, file), options);
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public TwoStageModel read(JobInput input, Consumer<String> warnings) {
    Set<CutFamily> families = families(input);
    Places places = places(input, warnings);
    return input.options().containsKey(RANDOM)
        ? RandomTimes.model(places, input)
        : BranchAndCut.model(places, families);
  }

  @Override
  public Map<String, Position> positions(JobInput input) {
    PlaceFile read = PlaceFile.read(input.file(FILE), warning -> {});
    return Position.named(read.ids(), read.positions());
  }

  /** Returns the places as the options leave them. */
  public static Places places(JobInput input, Consumer<String> warnings) {
    String file = input.file(FILE).name();
    PlaceFile read = PlaceFile.read(input.file(FILE), warnings);
    int start = place(read, input, RoutingFamily.SOURCE).orElse(read.start());
    int end = place(read, input, RoutingFamily.SINK).orElse(read.end().orElse(start));
    double[][] time = times(read, Options.number(input, DISTANCE_SCALE, 1e-9, 1e9));
    double[] prize =
        input.options().containsKey(PRIZES)
            ? prizes(Options.whole(input, PRIZES, 0), start, time[start])
            : read
                .prizes()
                .orElseThrow(
                    () ->
                        new BadInput(
                            file, "has no prizes; list them, or make them with --prizes 1, 2 or 3"))
                .stream()
                .mapToDouble(value -> value)
                .toArray();
    Places places = new Places(read.name(), read.ids(), prize, time, start, end, 0);
    OptionalDouble given = Options.number(input, BUDGET, 0, LARGEST);
    OptionalDouble share = Options.number(input, BUDGET_SHARE, 0, 100);
    if (given.isPresent() && share.isPresent()) {
      throw new BadInput("give --budget or --budget-share, not both");
    }
    if (share.isPresent()) {
      return places.withBudget(budget(places, share.getAsDouble(), file, warnings));
    }
    return places.withBudget(
        given.orElseGet(
            () ->
                read.budget().stream()
                    .map(own -> own * Options.number(input, DISTANCE_SCALE, 0, LARGEST).orElse(1))
                    .findAny()
                    .orElseThrow(
                        () ->
                            new BadInput(file, "has no budget; give --budget or --budget-share"))));
  }

  /** Returns the paper's prizes of a generation, from the times to the start. */
  static double[] prizes(long generation, int start, double[] fromStart) {
    if (generation < 1 || generation > 3) {
      throw new BadInput("--prizes takes 1, 2 or 3, not " + generation);
    }
    double farthest = Arrays.stream(fromStart).max().orElseThrow();
    return IntStream.range(0, fromStart.length)
        .mapToDouble(
            place ->
                generation == 1
                    ? 1
                    : generation == 2
                        ? 1 + (7141 * place + 73) % 100
                        : place == start
                            ? 0
                            : 1
                                + Math.floor(
                                    99 * fromStart[place] / (farthest + Double.MIN_NORMAL)))
        .toArray();
  }

  /** Returns a share of the shortest tour through all places, rounded up if the times are whole. */
  static double budget(Places places, double share, String file, Consumer<String> warnings) {
    if (places.count > MOST_TOUR_PLACES) {
      throw new BadInput(file, "with more than " + MOST_TOUR_PLACES + " places, give --budget");
    }
    double length = 2 * places.time[0][places.count - 1];
    if (places.count > 2) {
      SearchProgress tour =
          BranchAndCut.shortestTour(places, 1 + (long) (TOUR_WORK / Math.pow(places.count, 3)));
      length = tour.incumbent();
      if (tour.gap() > 0) {
        warnings.accept(
            String.format(
                Locale.ROOT,
                "%s: the budget is a share of a tour of %s, which may be up to %.2f%% above the shortest",
                file,
                Quoting.plain(length),
                100 * tour.gap()));
      }
    }
    BigDecimal part = BigDecimal.valueOf(share).multiply(BigDecimal.valueOf(length));
    boolean whole =
        Stream.of(places.time)
            .flatMapToDouble(Arrays::stream)
            .allMatch(time -> time == Math.rint(time));
    return (whole ? part.setScale(0, RoundingMode.CEILING) : part).doubleValue();
  }

  private static double[][] times(PlaceFile read, OptionalDouble scale) {
    TsplibInstance.Distances distances =
        scale.isPresent()
            ? read.metric().scaled().apply(scale.getAsDouble())
            : read.metric().plain();
    double[][] time = new double[read.ids().size()][read.ids().size()];
    for (int one = 0; one < time.length; one++) {
      for (int other = 0; other < one; other++) {
        time[one][other] = distances.between(one, other);
        time[other][one] = time[one][other];
      }
    }
    return time;
  }

  private static Optional<Integer> place(PlaceFile read, JobInput input, String option) {
    return Optional.ofNullable(input.options().get(option))
        .map(
            id -> {
              if (!read.ids().contains(id.strip())) {
                throw new BadInput(
                    input.file(FILE).name(),
                    "has no place "
                        + Quoting.quote(id)
                        + ", which --"
                        + option
                        + " names"
                        + NearestNames.hint(id, read.ids()));
              }
              return read.ids().indexOf(id.strip());
            });
  }

  private static Set<CutFamily> families(JobInput input) {
    Set<CutFamily> families = EnumSet.noneOf(CutFamily.class);
    for (String word : input.options().getOrDefault(CUTS, "auto").split(" *, *", -1)) {
      switch (word) {
        case "auto" -> families.addAll(BranchAndCut.USUAL);
        case "all" -> families.addAll(EnumSet.allOf(CutFamily.class));
        case "none" -> {}
        default ->
            families.add(
                Stream.of(CutFamily.values())
                    .filter(family -> family.word().equals(word))
                    .findAny()
                    .orElseThrow(
                        () ->
                            new BadInput(
                                "--cuts "
                                    + Quoting.quote(word)
                                    + " is unknown; choose among auto, all, none, "
                                    + Stream.of(CutFamily.values())
                                        .map(CutFamily::word)
                                        .collect(Collectors.joining(", ")))));
      }
    }
    return families;
  }
}
