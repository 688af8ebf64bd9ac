package dev.recourse.problems.orienteering;

import dev.recourse.engine.tree.SearchProgress;
import dev.recourse.problems.orienteering.cuts.CutFamily;
import dev.recourse.problems.orienteering.places.PlaceFile;
import dev.recourse.problems.orienteering.places.Places;
import dev.recourse.problems.orienteering.search.BranchAndCut;
import dev.recourse.problems.plans.RouteFormat;
import dev.recourse.problems.plans.RouteStops;
import dev.recourse.problems.tsplib.TsplibInstance;
import dev.recourse.stochastic.family.FileFamily;
import dev.recourse.stochastic.family.InputArguments;
import dev.recourse.stochastic.family.InstanceGenerator;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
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
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads an orienteering problem, with certain or with random times. */
public final class OrienteeringFamily extends FileFamily {
  public static final String NAME = "orienteering";

  private static final Option<Double> BUDGET =
      Option.number(
          "budget", "B", 0, 1e13, "The longest that the route may be (default: the file's).");
  private static final Option<Double> BUDGET_SHARE =
      Option.number(
          "budget-share",
          "SHARE",
          0,
          100,
          "The budget, as a share of the shortest tour through all places.");
  private static final Option<Integer> PRIZES =
      Option.of(
          "prizes",
          "1|2|3",
          ValueType.count(1, 3),
          "Replace the prizes by ones, by pseudo-random ones, or by distance from the start.");
  private static final Option<Double> DISTANCE_SCALE =
      Option.number(
          "distance-scale",
          "F",
          1e-9,
          1e9,
          "Multiply distances by this, and round them to whole numbers.");
  private static final Option<String> CUTS =
      Option.text("cuts", "LIST", "auto, all, none, or families of cuts with commas between them.")
          .withDefault("auto");
  private static final Option<String> SOURCE =
      Option.text("source", "PLACE", "Where to start (default: the file's depot or first place).");
  private static final Option<String> SINK =
      Option.text("sink", "PLACE", "Where to end (default: the file's end, or the start).");
  private static final Option<Boolean> RANDOM =
      Option.flag("random-times", "Set by the commands that sample, and by the options on delays.");

  private static final String FILE = "places";

  /** The search for the shortest tour may take this many nodes over the number of places cubed. */
  private static final double TOUR_WORK = 4e9;

  private static final int MOST_TOUR_PLACES = 1100;

  public OrienteeringFamily() {
    super(
        NAME,
        "an OPLib or TSPLIB file, or a CSV of places",
        Stream.concat(
                Stream.of(BUDGET, BUDGET_SHARE, PRIZES, DISTANCE_SCALE, CUTS, SOURCE, SINK),
                RandomTimes.OPTIONS.stream())
            .toList());
  }

  public static JobInput input(InputFile file, Map<String, String> options) {
    return new JobInput(NAME, Map.of(FILE, file), options);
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
    Set<CutFamily> families = cutFamilies(input);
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

  /** Reads the places, and applies the options on their ends, prizes, distances and budget. */
  public static Places places(JobInput input, Consumer<String> warnings) {
    OptionValues options = input.values();
    InputFile file = input.file(FILE);
    PlaceFile read = PlaceFile.read(file, warnings);
    int start = input.indexOf(SOURCE, read.ids(), "place", FILE).orElse(read.start());
    int end = input.indexOf(SINK, read.ids(), "place", FILE).orElse(read.end().orElse(start));
    double[][] time = times(read, options.find(DISTANCE_SCALE));
    if (!options.has(PRIZES) && read.prizes().isEmpty()) {
      throw file.error("has no prizes; list them, or make them with --prizes 1, 2 or 3");
    }
    double[] prize =
        options.has(PRIZES)
            ? prizes(options.get(PRIZES), start, time[start])
            : read.prizes().orElseThrow().stream().mapToDouble(value -> value).toArray();
    Places places = new Places(read.name(), read.ids(), prize, time, start, end, 0);
    if (options.has(BUDGET) && options.has(BUDGET_SHARE)) {
      throw new BadInput("give --budget or --budget-share, not both");
    } else if (options.has(BUDGET)) {
      return places.withBudget(options.get(BUDGET));
    } else if (options.has(BUDGET_SHARE)) {
      return places.withBudget(budget(places, options.get(BUDGET_SHARE), file.name(), warnings));
    }
    double own =
        read.budget()
            .orElseThrow(() -> file.error("has no budget; give --budget or --budget-share"));
    return places.withBudget(own * options.find(DISTANCE_SCALE).orElse(1.0));
  }

  /** Returns the prizes of generation 1, 2 or 3 of Fischetti, Salazar González and Toth (1998). */
  static double[] prizes(int generation, int start, double[] fromStart) {
    double farthest = Arrays.stream(fromStart).max().orElseThrow() + Double.MIN_NORMAL;
    IntToDoubleFunction prize =
        switch (generation) {
          case 1 -> place -> 1;
          case 2 -> place -> 1 + (7141 * place + 73) % 100;
          default -> place -> place == start ? 0 : 1 + Math.floor(99 * fromStart[place] / farthest);
        };
    return IntStream.range(0, fromStart.length).mapToDouble(prize).toArray();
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

  private static Set<CutFamily> cutFamilies(JobInput input) {
    List<CutFamily> all = List.of(CutFamily.values());
    List<String> words = all.stream().map(CutFamily::word).toList();
    Set<CutFamily> families = EnumSet.noneOf(CutFamily.class);
    for (String word : input.values().get(CUTS).split(" *, *", -1)) {
      if (words.contains(word)) {
        families.add(all.get(words.indexOf(word)));
      } else if (word.equals("auto") || word.equals("all")) {
        families.addAll(word.equals("all") ? all : BranchAndCut.USUAL);
      } else if (!word.equals("none")) {
        throw new BadInput(
            "--cuts %s is unknown; choose among auto, all, none, %s"
                .formatted(Quoting.quote(word), String.join(", ", words)));
      }
    }
    return families;
  }
}
