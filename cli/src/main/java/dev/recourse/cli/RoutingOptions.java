package dev.recourse.cli;

import dev.recourse.problems.routing.RoutingFamily;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the routing problems. The family checks their values. */
final class RoutingOptions {
  @Option(
      names = "--source",
      paramLabel = "PLACE",
      description = "Paths: where to start (default: as far as can be from the end).")
  private @Nullable String source;

  @Option(names = "--sink", paramLabel = "PLACE", description = "Paths: where to end.")
  private @Nullable String sink;

  @Option(
      names = "--deadline",
      paramLabel = "TIME",
      description =
          "Deadlines: when lateness begins (default: the mean time of the cheapest route).")
  private @Nullable String deadline;

  @Option(
      names = "--lateness-cost",
      paramLabel = "COST",
      description = "Deadlines: the cost of each unit of lateness (default: 1).")
  private @Nullable String penalty;

  @Option(
      names = "--delay-factor",
      paramLabel = "F",
      description =
          "Deadlines: a delay multiplies an arc's time by this (default: 10, and 20 for tours).")
  private @Nullable String delayFactor;

  @Option(
      names = "--stranded-cost",
      paramLabel = "COST",
      description = "failure-path: the cost of not arriving (default: that of all arcs together).")
  private @Nullable String stranded;

  @Option(
      names = "--probability",
      paramLabel = "P",
      description = "Routing: the chance that a short arc is delayed or fails (default: 0.1).")
  private @Nullable String probability;

  @Option(
      names = {"--neighbours", "--neighbors"},
      paramLabel = "K",
      description =
          "Routing from TSPLIB: join each place to its K nearest earlier ones (default: 10).")
  private @Nullable String neighbours;

  @Option(names = "--two-way", description = "Paths from a CSV: every row also gives an arc back.")
  private boolean twoWay;

  /** Returns those that are given, by name. */
  Map<String, String> given() {
    Map<String, String> options = new TreeMap<>();
    FamilyOptions.put(options, RoutingFamily.SOURCE, source);
    FamilyOptions.put(options, RoutingFamily.SINK, sink);
    FamilyOptions.put(options, RoutingFamily.DEADLINE, deadline);
    FamilyOptions.put(options, RoutingFamily.PENALTY, penalty);
    FamilyOptions.put(options, RoutingFamily.DELAY_FACTOR, delayFactor);
    FamilyOptions.put(options, RoutingFamily.STRANDED, stranded);
    FamilyOptions.put(options, RoutingFamily.PROBABILITY, probability);
    FamilyOptions.put(options, RoutingFamily.NEIGHBOURS, neighbours);
    FamilyOptions.put(options, RoutingFamily.TWO_WAY, twoWay ? true : null);
    return options;
  }
}
