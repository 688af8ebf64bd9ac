package dev.recourse.problems.routing;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Heuristic;
import dev.recourse.engine.tree.LpPoint;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.engine.tree.SeparationResult;
import dev.recourse.engine.tree.Separator;
import dev.recourse.problems.graph.UnionFind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs a {@link IteratedTourSearch} from the root's points until there is a plan, and from later
 * points at ever longer intervals. It starts from the edges of greatest value.
 */
final class TourHeuristic implements Heuristic, Separator {
  private static final int KICKS_A_PLACE = 10;
  private static final int MOST_KICKS = 2000;
  private static final int NODES_BETWEEN = 50;

  private static final int ROUNDS_BETWEEN = 3;

  private final RoadNetwork roads;
  private final IteratedTourSearch local;
  private final BiConsumer<SparseVector, SearchContext> plans;
  private final Set<SparseVector> offered = new HashSet<>();
  private int nextRound;
  private long nextNode;

  TourHeuristic(
      RoadNetwork roads, TourObjective objective, BiConsumer<SparseVector, SearchContext> plans) {
    this.roads = roads;
    this.plans = plans;
    local = new IteratedTourSearch(roads, objective);
  }

  @Override
  public String name() {
    return "tour-search";
  }

  @Override
  public SeparationResult separate(LpPoint point, SearchContext search) {
    if (Double.isInfinite(search.cutoff()) && point.isRoot() && point.round() >= nextRound) {
      nextRound = point.round() + ROUNDS_BETWEEN;
      search(point, search, roads.nodes());
    }
    return SeparationResult.SATISFIED;
  }

  @Override
  public void improve(LpPoint point, SearchContext search) {
    long nodes = search.progress().nodes();
    if (nodes >= nextNode) {
      nextNode = nodes + NODES_BETWEEN + nodes / 2;
      search(point, search, KICKS_A_PLACE * roads.nodes());
    }
  }

  private void search(LpPoint point, SearchContext search, int kicks) {
    local.improve(greedy(point), Math.min(kicks, MOST_KICKS));
    int[] edges = local.edges();
    double[] values = new double[roads.arcs.size()];
    if (Arrays.stream(edges).allMatch(edge -> edge >= 0)) {
      Arrays.stream(edges).forEach(edge -> values[edge] = 1);
      boolean whole =
          IntStream.range(0, values.length)
              .allMatch(edge -> values[edge] == 1 || !roads.arcs.get(edge).required());
      if (whole && offered.add(SparseVector.of(values))) {
        plans.accept(SparseVector.of(values), search);
      }
    }
  }

  /** Takes edges while they form paths, and strings the paths together. */
  private int[] greedy(LpPoint point) {
    List<List<Integer>> joined =
        Stream.<List<Integer>>generate(ArrayList::new).limit(roads.nodes()).toList();
    UnionFind paths = new UnionFind(roads.nodes());
    IntStream.range(0, roads.arcs.size())
        .boxed()
        .sorted(
            Comparator.<Integer>comparingDouble(edge -> -point.value(edge))
                .thenComparingDouble(edge -> roads.cost[edge]))
        .forEach(
            edge -> {
              int one = roads.from[edge];
              int other = roads.to[edge];
              if (joined.get(one).size() < 2
                  && joined.get(other).size() < 2
                  && paths.join(one, other)) {
                joined.get(one).add(other);
                joined.get(other).add(one);
              }
            });
    Set<Integer> order = new LinkedHashSet<>();
    for (int end = 0; end < roads.nodes(); end++) {
      Optional<Integer> node = Optional.of(end).filter(first -> joined.get(first).size() < 2);
      while (node.isPresent() && order.add(node.get())) {
        node = joined.get(node.get()).stream().filter(next -> !order.contains(next)).findFirst();
      }
    }
    return order.stream().mapToInt(node -> node).toArray();
  }
}
