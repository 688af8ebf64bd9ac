package dev.recourse.problems.routing;

import dev.recourse.problems.routing.RoadNetwork.Arc;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.CsvTable;
import dev.recourse.stochastic.input.CsvTable.Field;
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

/** Reads a road network from a CSV that has a row for each arc. */
final class ArcTable {
  private static final Field FROM =
      Field.of("from", "source", "origin", "tail", "start", "fromnode");
  private static final Field TO =
      Field.of("to", "target", "destination", "head", "end", "sink", "tonode");
  private static final Field COST = Field.of("cost", "length", "distance", "weight");
  private static final Field TIME = Field.of("time", "traveltime", "duration");
  private static final Field DELAY_CHANCE =
      Field.of("delay probability", "delayprob", "probability", "prob", "p");
  private static final Field FAILURE_CHANCE =
      Field.of("failure probability", "failureprob", "probability", "prob", "p");
  private static final Field DELAY = Field.of("delay", "extratime");
  private static final Field DELAYED_TIME = Field.of("delayed time");
  private static final Field FACTOR = Field.of("delay factor", "factor");
  private static final double LARGEST = 1e9;

  private final CsvTable table;
  private final Field chance;
  private final Map<String, Integer> places = new LinkedHashMap<>();

  ArcTable(InputFile file, boolean failures, Consumer<String> warnings) {
    String expected =
        "expected TSPLIB's keywords, or a CSV header with the columns from, to and cost";
    table =
        CsvTable.read(file, FROM, TO, COST)
            .orElseThrow(() -> new BadInput(file.name(), 1, expected));
    chance = failures ? FAILURE_CHANCE : DELAY_CHANCE;
    Field other = failures ? DELAY_CHANCE : FAILURE_CHANCE;
    if (table.has(other) && !table.has(chance)) {
      throw file.error(
          "has probabilities of "
              + (failures ? "delay, and none of failure" : "failure, and none of delay")
              + "; head a column 'probability' to use it for both");
    }
    if (Stream.of(DELAY, DELAYED_TIME, FACTOR).filter(table::has).count() > 1) {
      throw file.error("has more than one of the columns delay, delayed time and delay factor");
    }
    if (table.rows().isEmpty() || table.rows().size() > RoutingFamily.MOST_ARCS) {
      throw file.error(
          "must have from 1 to " + RoutingFamily.MOST_ARCS + " arcs, not " + table.rows().size());
    }
    for (CsvTable.Row row : table.rows()) {
      if (table.has(chance) && row.numberIfAny(chance, 0, 1).isEmpty()) {
        String fact = "an empty probability counts as 0, here and below";
        warnings.accept(file.name() + ", line " + row.line() + ": " + fact);
        break;
      }
    }
    table.warnOfUnused(warnings, FROM, TO, COST, TIME, chance, DELAY, DELAYED_TIME, FACTOR);
  }

  boolean hasProbabilities() {
    return table.has(chance);
  }

  /** Returns the network. If its arcs are edges, a row that repeats one backwards is dropped. */
  RoadNetwork roads(ArcEventRule rule, boolean edges) {
    double shortUpTo =
        ArcEventRule.shortUpTo(
            table.rows().stream().mapToDouble(row -> row.number(COST, 0, LARGEST)));
    List<Arc> arcs = new ArrayList<>();
    Map<List<Integer>, List<Arc>> byEnds = new HashMap<>();
    for (CsvTable.Row row : table.rows()) {
      Arc arc = arc(row, rule, shortUpTo);
      List<Arc> opposite =
          edges ? byEnds.getOrDefault(List.of(arc.to(), arc.from()), List.of()) : List.of();
      if (opposite.isEmpty()) {
        arcs.add(arc);
        byEnds.computeIfAbsent(List.of(arc.from(), arc.to()), unused -> new ArrayList<>()).add(arc);
      } else if (!opposite.contains(
          new Arc(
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

  private Arc arc(CsvTable.Row row, ArcEventRule rule, double shortUpTo) {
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
    return new Arc(from, to, cost, time, probability, delay, false);
  }
}
