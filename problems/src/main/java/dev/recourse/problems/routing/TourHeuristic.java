package dev.recourse.problems.routing;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Heuristic;
import dev.recourse.engine.tree.LpPoint;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.engine.tree.SeparationResult;
import dev.recourse.engine.tree.Separator;
import dev.recourse.problems.graph.GreedyTour;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * Runs an {@link IteratedTourSearch} from the root's points until there is a plan, and from later
 * points at ever longer intervals, since successive points are alike.
 */
final class TourHeuristic implements Heuristic, Separator {
  /** A kick is local, so a larger tour gets more, up to a limit that keeps the tree moving. */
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

  /** Returns an order of the places that has the edges of greatest value. */
  private int[] greedy(LpPoint point) {
    IntStream edges =
        IntStream.range(0, roads.arcs.size())
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(edge -> -point.value(edge))
                    .thenComparingDouble(edge -> roads.cost[edge]))
            .mapToInt(edge -> edge);
    // The roads seldom join the ends of the paths, so no order of them is better than another.
    return new GreedyTour(roads, edges).order(0, node -> true, node -> other -> 0).toArray();
  }
}
