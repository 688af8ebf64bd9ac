package dev.recourse.problems.routing;

import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.CsvTable;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.Quoting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads roads from a CSV with a row an arc. */
final class ArcTable {
  private static final CsvTable.Field FROM =
      CsvTable.Field.of("from", "source", "origin", "tail", "start", "fromnode");
  private static final CsvTable.Field TO =
      CsvTable.Field.of("to", "target", "destination", "head", "end", "sink", "tonode");
  private static final CsvTable.Field COST =
      CsvTable.Field.of("cost", "length", "distance", "weight");
  private static final CsvTable.Field TIME = CsvTable.Field.of("time", "traveltime", "duration");
  private static final CsvTable.Field DELAY_CHANCE =
      CsvTable.Field.of("delay probability", "delayprob", "probability", "prob", "p");
  private static final CsvTable.Field FAILURE_CHANCE =
      CsvTable.Field.of("failure probability", "failureprob", "probability", "prob", "p");
  private static final CsvTable.Field DELAY = CsvTable.Field.of("delay", "extratime");
  private static final CsvTable.Field DELAYED_TIME = CsvTable.Field.of("delayed time");
  private static final CsvTable.Field FACTOR = CsvTable.Field.of("delay factor", "factor");
  private static final double LARGEST = 1e9;

  private final String file;
  private final CsvTable table;
  private final CsvTable.Field chance;
  private final Map<String, Integer> places = new LinkedHashMap<>();

  ArcTable(InputFile input, boolean failures, Consumer<String> warnings) {
    file = input.name();
    table =
        CsvTable.read(input, FROM, TO, COST)
            .orElseThrow(
                () ->
                    new BadInput(
                        file,
                        1,
                        "expected TSPLIB's keywords, or a CSV header with the columns from, to and cost"));
    chance = failures ? FAILURE_CHANCE : DELAY_CHANCE;
    CsvTable.Field other = failures ? DELAY_CHANCE : FAILURE_CHANCE;
    if (table.has(other) && !table.has(chance)) {
      throw new BadInput(
          file,
          "has probabilities of "
              + (failures ? "delay, and none of failure" : "failure, and none of delay")
              + "; head a column 'probability' to use it for both");
    }
    if (Stream.of(DELAY, DELAYED_TIME, FACTOR).filter(table::has).count() > 1) {
      throw new BadInput(
          file, "has more than one of the columns delay, delayed time and delay factor");
    }
    if (table.rows().isEmpty() || table.rows().size() > RoutingFamily.MOST_ARCS) {
      throw new BadInput(
          file,
          "must have from 1 to " + RoutingFamily.MOST_ARCS + " arcs, not " + table.rows().size());
    }
    table.rows().stream()
        .filter(row -> table.has(chance) && row.numberIfAny(chance, 0, 1).isEmpty())
        .findFirst()
        .ifPresent(
            row ->
                warnings.accept(
                    file
                        + ", line "
                        + row.line()
                        + ": an empty probability counts as 0, here and below"));
    table.warnOfUnused(warnings, FROM, TO, COST, TIME, chance, DELAY, DELAYED_TIME, FACTOR);
  }

  boolean hasProbabilities() {
    return table.has(chance);
  }

  /** Returns the roads. Where they are edges, a row that repeats another backwards is dropped. */
  RoadNetwork roads(ArcEventRule rule, boolean edges) {
    double limit =
        ArcEventRule.shortUpTo(
            table.rows().stream().mapToDouble(row -> row.number(COST, 0, LARGEST)));
    List<RoadNetwork.Arc> arcs = new ArrayList<>();
    Map<List<Integer>, List<RoadNetwork.Arc>> byEnds = new HashMap<>();
    for (CsvTable.Row row : table.rows()) {
      RoadNetwork.Arc arc = arc(row, rule, limit);
      List<RoadNetwork.Arc> opposite =
          edges ? byEnds.getOrDefault(List.of(arc.to(), arc.from()), List.of()) : List.of();
      if (opposite.isEmpty()) {
        arcs.add(arc);
        byEnds.computeIfAbsent(List.of(arc.from(), arc.to()), unused -> new ArrayList<>()).add(arc);
      } else if (!opposite.contains(
          new RoadNetwork.Arc(
              arc.to(),
              arc.from(),
              arc.cost(),
              arc.time(),
              arc.probability(),
              arc.delay(),
              false))) {
        throw row.error(
            "every row goes both ways here, and an earlier one gives the way back other numbers");
      }
    }
    return new RoadNetwork("", List.copyOf(places.keySet()), arcs);
  }

  private RoadNetwork.Arc arc(CsvTable.Row row, ArcEventRule rule, double shortUpTo) {
    int from = places.computeIfAbsent(row.name(FROM), unused -> places.size());
    int to = places.computeIfAbsent(row.name(TO), unused -> places.size());
    if (from == to) {
      throw row.error("the arc leads from " + Quoting.quote(row.text(FROM)) + " to itself");
    }
    double cost = row.number(COST, 0, LARGEST);
    double time = row.numberIfAny(TIME, 0, LARGEST).orElse(cost);
    double probability =
        hasProbabilities()
            ? row.numberIfAny(chance, 0, 1).orElse(0)
            : cost <= shortUpTo ? rule.probability() : 0;
    double factor =
        row.numberIfAny(FACTOR, 1, RoutingFamily.LARGEST_FACTOR).orElse(rule.delayFactor());
    OptionalDouble delayed = row.numberIfAny(DELAYED_TIME, time, LARGEST);
    double delay =
        delayed.isPresent()
            ? delayed.getAsDouble() - time
            : row.numberIfAny(DELAY, 0, LARGEST).orElse((factor - 1) * time);
    return new RoadNetwork.Arc(from, to, cost, time, probability, delay, false);
  }
}
