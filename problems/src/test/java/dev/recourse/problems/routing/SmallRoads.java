package dev.recourse.problems.routing;

import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.TwoStageModel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A small seeded instance, which is solved by trying every route in every scenario. */
final class SmallRoads {
  private static final double STRANDED = 90;

  record Link(int from, int to, double cost, double time, double probability, double delay) {}

  final String problem;
  final int nodes;
  final List<Link> links = new ArrayList<>();
  private final double deadline;
  private final double penalty;
  private final boolean tour;
  private final int[] random;

  SmallRoads(String problem, int seed) {
    this.problem = problem;
    Random dice = new Random(new SplittableRandom(seed).nextLong());
    tour = problem.equals(RoutingFamily.DEADLINE_TOUR);
    nodes = 4 + dice.nextInt(5);
    int risky = 0;
    for (int from = 0; from < nodes; from++) {
      for (int to = tour ? from + 1 : 0; to < nodes; to++) {
        boolean present = to == from + 1 ? true : dice.nextDouble() < (tour ? 0.7 : 0.45);
        for (int copy = dice.nextInt(12) == 0 ? 2 : 1; copy > 0 && present && from != to; copy--) {
          double cost = dice.nextInt(tour ? 20 : 1 + 6 * Math.abs(from - to));
          double probability =
              cost < 9 && dice.nextBoolean() && risky++ < 7 ? (1 + dice.nextInt(8)) / 8.0 : 0;
          links.add(new Link(from, to, cost, dice.nextInt(10), probability, dice.nextInt(40)));
        }
      }
    }
    deadline = dice.nextInt(tour ? 6 * nodes : 20);
    penalty = (1 + dice.nextInt(6)) / 2.0;
    random =
        IntStream.range(0, links.size()).filter(link -> links.get(link).probability > 0).toArray();
  }

  TwoStageModel model() {
    return model(1);
  }

  /** Returns the model with every cost multiplied by a factor. */
  TwoStageModel model(double factor) {
    String csv =
        "from,to,cost,time,probability,delay\n"
            + links.stream()
                .map(
                    link ->
                        "%s,%s,%s,%s,%s,%s\n"
                            .formatted(
                                link.from,
                                link.to,
                                link.cost * factor,
                                link.time,
                                link.probability,
                                link.delay))
                .collect(Collectors.joining());
    Map<String, String> options =
        new HashMap<>(tour ? Map.of() : Map.of("source", "0", "sink", "" + (nodes - 1)));
    options.putAll(
        problem.equals(RoutingFamily.FAILURE_PATH)
            ? Map.of("stranded-cost", "" + STRANDED * factor)
            : Map.of("deadline", "" + deadline, "lateness-cost", "" + penalty * factor));
    return RoutingFamily.input(
            problem, new InputFile("roads.csv", csv.getBytes(StandardCharsets.UTF_8)), options)
        .read(warning -> {});
  }

  /** Returns every route, as its links. */
  List<List<Integer>> routes() {
    List<List<Integer>> routes = new ArrayList<>();
    extend(0, 1, new ArrayList<>(), routes);
    return routes;
  }

  /** Returns a route's objective, with CVaR as the least over all thresholds. */
  double objective(List<Integer> route, Risk risk) {
    double[] costs =
        IntStream.range(0, 1 << random.length)
            .mapToDouble(scenario -> cost(route, scenario))
            .toArray();
    double mean = expect(scenario -> costs[scenario]);
    return risk.isNeutral()
        ? mean
        : (1 - risk.weight()) * mean
            + risk.weight()
                * Arrays.stream(costs)
                    .distinct()
                    .map(
                        threshold ->
                            threshold
                                + expect(scenario -> Math.max(0, costs[scenario] - threshold))
                                    / (1 - risk.level()))
                    .min()
                    .orElseThrow();
  }

  double waitAndSee() {
    List<List<Integer>> routes = routes();
    return expect(
        scenario ->
            routes.stream().mapToDouble(route -> cost(route, scenario)).min().orElseThrow());
  }

  private double expect(IntToDoubleFunction value) {
    double sum = 0;
    for (int scenario = 0; scenario < 1 << random.length; scenario++) {
      double probability = 1;
      for (int bit = 0; bit < random.length; bit++) {
        double chance = links.get(random[bit]).probability;
        probability *= (scenario >> bit & 1) == 1 ? chance : 1 - chance;
      }
      sum += probability * value.applyAsDouble(scenario);
    }
    return sum;
  }

  private double cost(List<Integer> route, int scenario) {
    boolean[] hit = new boolean[links.size()];
    IntStream.range(0, random.length).forEach(bit -> hit[random[bit]] = (scenario >> bit & 1) == 1);
    double cost = route.stream().mapToDouble(link -> links.get(link).cost).sum();
    if (!problem.equals(RoutingFamily.FAILURE_PATH)) {
      return cost
          + penalty
              * Math.max(
                  0,
                  route.stream()
                          .mapToDouble(
                              link ->
                                  links.get(link).time + (hit[link] ? links.get(link).delay : 0))
                          .sum()
                      - deadline);
    }
    double[] mending = new double[nodes];
    Arrays.fill(mending, 1, nodes, STRANDED);
    for (int step = 0; step < nodes * links.size(); step++) {
      int index = step % links.size();
      Link link = links.get(index);
      if (!hit[index]) {
        mending[link.to] =
            Math.min(
                mending[link.to], mending[link.from] + (route.contains(index) ? 0 : link.cost));
      }
    }
    return cost + mending[nodes - 1];
  }

  private void extend(int node, int visited, List<Integer> route, List<List<Integer>> routes) {
    if (tour ? route.size() == nodes : node == nodes - 1) {
      routes.add(List.copyOf(route));
      return;
    }
    for (int index = 0; index < links.size(); index++) {
      Link link = links.get(index);
      int next = link.from == node ? link.to : tour && link.to == node ? link.from : -1;
      if (next >= 0
          && ((tour && route.size() == nodes - 1) ? next == 0 : (visited >> next & 1) == 0)) {
        route.add(index);
        extend(next, visited | 1 << next, route, routes);
        route.remove(route.size() - 1);
      }
    }
  }
}
