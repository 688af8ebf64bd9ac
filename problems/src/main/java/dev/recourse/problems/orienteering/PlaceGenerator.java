package dev.recourse.problems.orienteering;

import dev.recourse.problems.orienteering.places.Places;
import dev.recourse.stochastic.family.InputArguments;
import dev.recourse.stochastic.family.InstanceGenerator;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.Quoting;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.option.ValueType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/** Draws the random instances of Fischetti, Salazar González and Toth (1998) as OPLib files. */
final class PlaceGenerator {
  private static final Option<Boolean> CLASS_THREE =
      Option.of(
              "class",
              "III|IV",
              new ValueType<>(ValueType.Kind.TEXT, "III or IV", PlaceGenerator::isClassThree),
              "III has random times, shortened along paths; IV has random points in a square.")
          .withDefault("IV");
  private static final Option<Integer> PLACES =
      Option.count("places", 3, 1000, "Places, the depot included.")
          .withDefault(100)
          .withAlias("nodes");
  private static final Option<Double> BUDGET_SHARE =
      Option.number("budget-share", "SHARE", 0, 1, "The budget over the tour through all places.")
          .withDefault(0.5);

  static final InstanceGenerator GENERATOR =
      new InstanceGenerator(
          "Collect the most prize within a time budget. Writes STEM.oplib.",
          List.of(CLASS_THREE, PLACES, BUDGET_SHARE),
          (options, stem, warnings) -> {
            PlaceGenerator draw = new PlaceGenerator(options);
            return input(
                stem + ".oplib",
                options.get(CLASS_THREE) ? draw.classThree() : draw.classFour(warnings));
          });

  private static final int RANGE = 100;

  private final int count;
  private final double share;
  private final UniformRandomProvider random;

  private PlaceGenerator(OptionValues options) {
    count = options.get(PLACES);
    share = options.get(BUDGET_SHARE);
    random = RandomSource.SPLIT_MIX_64.create(options.get(InputArguments.SEED));
  }

  private static JobInput input(String name, String text) {
    return OrienteeringFamily.input(InputFile.ofText(name, text), Map.of());
  }

  private static Optional<Boolean> isClassThree(String text) {
    return Optional.of(text.matches("(?i)III|3"))
        .filter(three -> three || text.matches("(?i)IV|4"));
  }

  /** Class III: prizes and times from 1 to 100, and the times then replaced by shortest paths. */
  private String classThree() {
    double[][] time = new double[count][count];
    for (int one = 0; one < count; one++) {
      for (int other = 0; other < one; other++) {
        time[one][other] = 1 + random.nextInt(RANGE);
        time[other][one] = time[one][other];
      }
    }
    for (double[] via : time) {
      for (int one = 0; one < count; one++) {
        for (int other = 0; other < count; other++) {
          time[one][other] = Math.min(time[one][other], via[one] + via[other]);
        }
      }
    }
    double[] prize = new double[count];
    StringBuilder rows = new StringBuilder();
    for (int place = 1; place < count; place++) {
      prize[place] = 1 + random.nextInt(RANGE);
      rows.append(Quoting.plainLine(Arrays.copyOf(time[place], place)));
    }
    return file(
        "iii",
        Math.ceil(share * Math.floor(0.95 * nearestInsertion(time) + 0.5) - 1e-9),
        "EXPLICIT\nEDGE_WEIGHT_FORMAT : LOWER_ROW\nEDGE_WEIGHT_SECTION\n" + rows,
        prize);
  }

  /** Class IV: points in a square of side 100, and the prizes of generation 2. */
  private String classFour(Consumer<String> warnings) {
    StringBuilder points = new StringBuilder("EUC_2D\nNODE_COORD_SECTION\n");
    for (int id = 1; id <= count; id++) {
      double x = random.nextInt(100 * RANGE + 1) / 100.0;
      double y = random.nextInt(100 * RANGE + 1) / 100.0;
      points.append(Quoting.plainLine(id, x, y));
    }
    double[] prize = OrienteeringFamily.prizes(2, 0, new double[count]);
    Places places = OrienteeringFamily.places(input("", file("iv", 0, points, prize)), warnings);
    return file(
        "iv", OrienteeringFamily.budget(places, share, places.name, warnings), points, prize);
  }

  private String file(String kind, double budget, CharSequence distances, double[] prize) {
    StringBuilder scores = new StringBuilder();
    for (int place = 0; place < count; place++) {
      scores.append(Quoting.plainLine(place + 1, prize[place]));
    }
    return "NAME : class_%s_%s\nTYPE : OP\nDIMENSION : %s\nCOST_LIMIT : %s\nEDGE_WEIGHT_TYPE : %sNODE_SCORE_SECTION\n%sDEPOT_SECTION\n1\n-1\nEOF\n"
        .formatted(kind, count, count, Quoting.plain(budget), distances, scores);
  }

  /** Returns the length of the nearest-insertion tour (Rosenkrantz, Stearns and Lewis, 1977). */
  private static double nearestInsertion(double[][] time) {
    List<Integer> tour = new ArrayList<>(List.of(0, 0));
    double[] distance = time[0].clone();
    Set<Integer> left =
        IntStream.range(1, time.length).boxed().collect(Collectors.toCollection(TreeSet::new));
    double length = 0;
    while (!left.isEmpty()) {
      int place = Collections.min(left, Comparator.comparingDouble(other -> distance[other]));
      int best = 0;
      double least = Double.POSITIVE_INFINITY;
      for (int stop = 1; stop < tour.size(); stop++) {
        int before = tour.get(stop - 1);
        int after = tour.get(stop);
        double detour = time[place][before] + time[place][after] - time[before][after];
        if (detour < least) {
          best = stop;
          least = detour;
        }
      }
      length += least;
      tour.add(best, place);
      left.remove(place);
      Arrays.setAll(distance, other -> Math.min(distance[other], time[place][other]));
    }
    return length;
  }
}
