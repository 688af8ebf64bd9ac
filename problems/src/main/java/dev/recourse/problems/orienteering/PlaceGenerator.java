package dev.recourse.problems.orienteering;

import dev.recourse.problems.orienteering.places.Places;
import dev.recourse.stochastic.family.InputArguments;
import dev.recourse.stochastic.family.InstanceGenerator;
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
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/** The paper's random instances, as the text of an OPLib file. */
final class PlaceGenerator {
  private static final Option<Boolean> CLASS_THREE =
      Option.of(
              "class",
              "III|IV",
              new ValueType<>(
                  ValueType.Kind.TEXT,
                  "III or IV",
                  text ->
                      Optional.of(text.matches("(?i)III|3"))
                          .filter(three -> three || text.matches("(?i)IV|4"))),
              "III has random times, shortened along paths; IV has random points in a square.")
          .withDefault("IV");
  private static final Option<Integer> PLACES =
      Option.of("places", "N", ValueType.count(3, 1000), "Places, the depot included.")
          .withDefault(100)
          .withAlias("nodes");
  private static final Option<Double> BUDGET_SHARE =
      Option.of(
              "budget-share",
              "SHARE",
              ValueType.number(0, 1),
              "The budget over the tour through all places.")
          .withDefault(0.5);

  static final InstanceGenerator GENERATOR =
      new InstanceGenerator(
          "Collect the most prize within a time budget. Writes STEM.oplib.",
          List.of(CLASS_THREE, PLACES, BUDGET_SHARE),
          (options, stem, warnings) -> {
            PlaceGenerator random = new PlaceGenerator(options);
            String text =
                options.get(CLASS_THREE) ? random.classThree() : random.classFour(warnings);
            return OrienteeringFamily.input(InputFile.ofText(stem + ".oplib", text), Map.of());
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
    double[] prize =
        IntStream.range(0, count)
            .mapToDouble(place -> place == 0 ? 0 : 1 + random.nextInt(RANGE))
            .toArray();
    String rows =
        IntStream.range(1, count)
            .mapToObj(one -> words(Arrays.stream(time[one], 0, one)))
            .collect(Collectors.joining());
    return file(
        "iii",
        Math.ceil(share * Math.floor(0.95 * nearestInsertion(time) + 0.5) - 1e-9),
        "EXPLICIT\nEDGE_WEIGHT_FORMAT : LOWER_ROW\nEDGE_WEIGHT_SECTION\n" + rows,
        prize);
  }

  /** Class IV: points in a square of side 100, and the prizes of generation 2. */
  private String classFour(Consumer<String> warnings) {
    String points =
        IntStream.rangeClosed(1, count)
            .mapToObj(
                id ->
                    words(
                        DoubleStream.of(
                            id,
                            random.nextInt(100 * RANGE + 1) / 100.0,
                            random.nextInt(100 * RANGE + 1) / 100.0)))
            .collect(Collectors.joining());
    DoubleFunction<String> text =
        budget ->
            file(
                "iv",
                budget,
                "EUC_2D\nNODE_COORD_SECTION\n" + points,
                OrienteeringFamily.prizes(2, 0, new double[count]));
    Places places =
        OrienteeringFamily.places(
            OrienteeringFamily.input(InputFile.ofText("", text.apply(0)), Map.of()), warnings);
    return text.apply(OrienteeringFamily.budget(places, share, places.name, warnings));
  }

  private String file(String kind, double budget, String distances, double[] prize) {
    return "NAME : class_%s_%s\nTYPE : OP\nDIMENSION : %s\nCOST_LIMIT : %s\nEDGE_WEIGHT_TYPE : %sNODE_SCORE_SECTION\n%sDEPOT_SECTION\n1\n-1\nEOF\n"
        .formatted(
            kind,
            count,
            count,
            Quoting.plain(budget),
            distances,
            IntStream.range(0, count)
                .mapToObj(place -> words(DoubleStream.of(place + 1, prize[place])))
                .collect(Collectors.joining()));
  }

  private static String words(DoubleStream numbers) {
    return numbers.mapToObj(Quoting::plain).collect(Collectors.joining(" ", "", "\n"));
  }

  /** Returns the length of the tour of Rosenkrantz, Stearns and Lewis. */
  private static double nearestInsertion(double[][] time) {
    List<Integer> tour = new ArrayList<>(List.of(0, 0));
    double[] distance = time[0].clone();
    Set<Integer> left =
        IntStream.range(1, time.length).boxed().collect(Collectors.toCollection(TreeSet::new));
    double length = 0;
    while (!left.isEmpty()) {
      int place = Collections.min(left, Comparator.comparingDouble(other -> distance[other]));
      ToDoubleFunction<Integer> detour =
          stop ->
              time[place][tour.get(stop - 1)]
                  + time[place][tour.get(stop)]
                  - time[tour.get(stop - 1)][tour.get(stop)];
      int stop =
          IntStream.range(1, tour.size())
              .boxed()
              .min(Comparator.comparingDouble(detour))
              .orElseThrow();
      length += detour.applyAsDouble(stop);
      tour.add(stop, place);
      left.remove(place);
      Arrays.setAll(distance, other -> Math.min(distance[other], time[place][other]));
    }
    return length;
  }
}
