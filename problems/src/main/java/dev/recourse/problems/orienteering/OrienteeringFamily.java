package dev.recourse.problems.orienteering;

import dev.recourse.engine.tree.SearchProgress;
import dev.recourse.problems.orienteering.cuts.CutFamily;
import dev.recourse.problems.orienteering.places.PlaceFile;
import dev.recourse.problems.orienteering.places.Places;
import dev.recourse.problems.orienteering.search.BranchAndCut;
import dev.recourse.problems.plans.RouteFormat;
import dev.recourse.problems.plans.RouteStops;
import dev.recourse.problems.tsplib.TsplibInstance;
import dev.recourse.stochastic.family.InputArguments;
import dev.recourse.stochastic.family.InstanceGenerator;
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
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads an orienteering problem, with certain or with random times. */
public final class OrienteeringFamily implements ProblemFamily {
  public static final String NAME = "orienteering";

  private static final Option<Double> BUDGET =
      Option.of(
          "budget",
          "B",
          ValueType.number(0, 1e13),
          "The longest that the route may be (default: the file's).");
  private static final Option<Double> BUDGET_SHARE =
      Option.of(
          "budget-share",
          "SHARE",
          ValueType.number(0, 100),
          "The budget, as a share of the shortest tour through all places.");
  private static final Option<Integer> PRIZES =
      Option.of(
          "prizes",
          "1|2|3",
          ValueType.count(1, 3),
          "Replace the prizes by ones, by pseudo-random ones, or by distance from the start.");
  private static final Option<Double> DISTANCE_SCALE =
      Option.of(
          "distance-scale",
          "F",
          ValueType.number(1e-9, 1e9),
          "Multiply distances by this, and round them to whole numbers.");
  private static final Option<String> CUTS =
      Option.of(
              "cuts",
              "LIST",
              ValueType.TEXT,
              "auto, all, none, or families of cuts with commas between them.")
          .withDefault("auto");
  private static final Option<String> SOURCE =
      Option.of(
          "source",
          "PLACE",
          ValueType.TEXT,
          "Where to start (default: the file's depot or first place).");
  private static final Option<String> SINK =
      Option.of(
          "sink", "PLACE", ValueType.TEXT, "Where to end (default: the file's end, or the start).");
  private static final Option<Boolean> RANDOM =
      Option.flag("random-times", "Set by the commands that sample, and by the options on delays.");

  private static final String FILE = "places";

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
  public String mainFile() {
    return "an OPLib or TSPLIB file, or a CSV of places";
  }

  @Override
  public List<Option<?>> options() {
    return Stream.concat(
            Stream.of(BUDGET, BUDGET_SHARE, PRIZES, DISTANCE_SCALE, CUTS, SOURCE, SINK),
            RandomTimes.OPTIONS.stream())
        .toList();
  }

  @Override
  public Recognition recognise(InputFile file, InputArguments given) {
    if (Stream.of(BUDGET, BUDGET_SHARE, PRIZES, DISTANCE_SCALE, CUTS).anyMatch(given.options()::has)
        || PlaceFile.recognises(file)) {
      return Recognition.YES;
    }
    return file.isCsv() || TsplibInstance.recognises(file)
        ? Recognition.SHARED_FORMAT
        : Recognition.NO;
  }

  @Override
  public JobInput gather(InputArguments given, Consumer<String> warnings) {
    OptionValues options = given.options().only(options());
    boolean random = given.sampled() || RandomTimes.OPTIONS.stream().anyMatch(options::has);
    return new JobInput(
        NAME, FILE, given.mainFile(), random ? options.with(RANDOM, true) : options);
  }

  @Override
  public Optional<InstanceGenerator> generator() {
    return Optional.of(PlaceGenerator.GENERATOR);
  }

  @Override
  public TwoStageModel read(JobInput input, Consumer<String> warnings) {
    Set<CutFamily> families = families(input);
    Places places = places(input, warnings);
    return input.values().has(RANDOM)
        ? RandomTimes.model(places, input.values())
        : BranchAndCut.model(places, families);
  }

  @Override
  public PlanFormat planFormat(JobInput input, TwoStageModel model) {
    return new RouteFormat(
        (RouteStops) model.structure().orElseThrow(),
        () -> {
          PlaceFile read = PlaceFile.read(input.file(FILE), warning -> {});
          return Position.named(read.ids(), read.positions());
        });
  }

  /** Returns the places as the options leave them. */
  public static Places places(JobInput input, Consumer<String> warnings) {
    OptionValues options = input.values();
    String file = input.file(FILE).name();
    PlaceFile read = PlaceFile.read(input.file(FILE), warnings);
    int start = place(read, input, SOURCE).orElse(read.start());
    int end = place(read, input, SINK).orElse(read.end().orElse(start));
    double[][] time = times(read, options.find(DISTANCE_SCALE));
    double[] prize =
        options.has(PRIZES)
            ? prizes(options.get(PRIZES), start, time[start])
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
    Optional<Double> given = options.find(BUDGET);
    Optional<Double> share = options.find(BUDGET_SHARE);
    if (given.isPresent() && share.isPresent()) {
      throw new BadInput("give --budget or --budget-share, not both");
    }
    if (share.isPresent()) {
      return places.withBudget(budget(places, share.get(), file, warnings));
    }
    return places.withBudget(
        given.orElseGet(
            () ->
                read.budget().stream()
                    .map(own -> own * options.find(DISTANCE_SCALE).orElse(1.0))
                    .findAny()
                    .orElseThrow(
                        () ->
                            new BadInput(file, "has no budget; give --budget or --budget-share"))));
  }

  /** Returns the paper's prizes of a generation, from the times to the start. */
  static double[] prizes(int generation, int start, double[] fromStart) {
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

  private static double[][] times(PlaceFile read, Optional<Double> scale) {
    TsplibInstance.Distances distances =
        scale.map(read.metric().scaled()::apply).orElse(read.metric().plain());
    double[][] time = new double[read.ids().size()][read.ids().size()];
    for (int one = 0; one < time.length; one++) {
      for (int other = 0; other < one; other++) {
        time[one][other] = distances.between(one, other);
        time[other][one] = time[one][other];
      }
    }
    return time;
  }

  private static Optional<Integer> place(PlaceFile read, JobInput input, Option<String> option) {
    return input
        .values()
        .find(option)
        .map(
            id -> {
              if (!read.ids().contains(id.strip())) {
                throw new BadInput(
                    input.file(FILE).name(),
                    "has no place "
                        + Quoting.quote(id)
                        + ", which "
                        + option
                        + " names"
                        + NearestNames.hint(id, read.ids()));
              }
              return read.ids().indexOf(id.strip());
            });
  }

  private static Set<CutFamily> families(JobInput input) {
    Set<CutFamily> families = EnumSet.noneOf(CutFamily.class);
    for (String word : input.values().get(CUTS).split(" *, *", -1)) {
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
