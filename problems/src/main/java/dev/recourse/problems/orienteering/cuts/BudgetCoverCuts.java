package dev.recourse.problems.orienteering.cuts;

import dev.recourse.engine.tree.Cut;
import dev.recourse.problems.graph.ShortestPaths;
import dev.recourse.problems.graph.UnionFind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Cuts from a set T of edges that together take longer than the budget.
 *
 * <ul>
 *   <li>Cover: x(T) ≤ |T| − 1. The extended one adds every edge as long as T's longest to the left.
 *   <li>Cycle cover: x(T) ≤ y(V(T)) − 1, if T is a cycle through the start.
 * </ul>
 */
public final class BudgetCoverCuts {
  private BudgetCoverCuts() {}

  /** Finds a cover greedily, taking edges in order of (1 − x) / time, and makes it minimal. */
  public static List<Cut> knapsack(SupportGraph point, boolean extended, double leastViolation) {
    List<Integer> cover = new ArrayList<>();
    double time = 0;
    for (int edge :
        IntStream.range(0, point.x.length)
            .filter(edge -> point.time(edge) > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(edge -> (1 - point.x[edge]) / point.time(edge)))
            .toList()) {
      if (time <= point.places.limit) {
        cover.add(edge);
        time += point.time(edge);
      }
    }
    if (time <= point.places.limit) {
      return List.of();
    }
    cover.sort(
        Comparator.<Integer>comparingDouble(edge -> point.x[edge])
            .thenComparingDouble(edge -> -point.time(edge)));
    for (Iterator<Integer> edges = cover.iterator(); edges.hasNext(); ) {
      double less = time - point.time(edges.next());
      if (less > point.places.limit) {
        time = less;
        edges.remove();
      }
    }
    int longest = Collections.max(cover, Comparator.comparingDouble(point::time));
    IntPredicate isLong = edge -> extended && point.time(edge) >= point.time(longest);
    double sum =
        IntStream.range(0, point.x.length)
            .filter(edge -> isLong.test(edge) || cover.contains(edge))
            .mapToDouble(edge -> point.x[edge])
            .sum();
    if (sum <= cover.size() - 1 + leastViolation) {
      return List.of();
    }
    BitSet ends = new BitSet();
    ends.set(point.from[longest]);
    ends.set(point.to[longest]);
    EdgeTerms.Builder cut =
        extended ? new EdgeTerms.Builder(EdgeTerms.Shape.AS_LONG, ends) : new EdgeTerms.Builder();
    cover.stream()
        .filter(edge -> !isLong.test(edge))
        .forEach(edge -> cut.edge(point.from[edge], point.to[edge], 1));
    return List.of(
        cut.atMost(extended ? CutFamily.EXTENDED_COVER : CutFamily.COVER, cover.size() - 1));
  }

  /** Tries the cycles that one more edge makes in a heaviest spanning tree. */
  public static List<Cut> cycles(SupportGraph point, double leastViolation) {
    UnionFind joined = new UnionFind(point.places.count);
    BitSet tree = new BitSet();
    for (int edge : point.heaviestFirst()) {
      tree.set(edge, joined.join(point.from[edge], point.to[edge]));
    }
    ShortestPaths inTree =
        ShortestPaths.undirected(
            point, point.root, edge -> tree.get(edge) ? 1 : Double.POSITIVE_INFINITY);
    List<Cut> cuts = new ArrayList<>();
    for (int edge = tree.nextClearBit(0);
        edge < point.x.length;
        edge = tree.nextClearBit(edge + 1)) {
      BitSet cycle = new BitSet();
      inTree.pathTo(point.from[edge], point).forEach(cycle::set);
      List<Integer> back = inTree.pathTo(point.to[edge], point);
      // The cycle passes through the start only if the tree's paths to the edge's ends are
      // disjoint.
      if (Double.isFinite(inTree.distance[point.to[edge]]) && back.stream().noneMatch(cycle::get)) {
        back.forEach(cycle::set);
        cycle.set(edge);
        double excess = 0;
        for (int link : cycle.stream().toArray()) {
          excess += point.x[link] - (point.y[point.from[link]] + point.y[point.to[link]]) / 2;
        }
        if (excess > leastViolation - 1
            && cycle.stream().mapToDouble(point::time).sum() > point.places.limit) {
          cuts.add(notWithin(point, cycle, CutFamily.CYCLE_COVER));
        }
      }
    }
    return cuts;
  }

  /** Returns x(T) ≤ y(V(T)) − 1, which says that the cycle does not lie within some edges T. */
  public static Cut notWithin(SupportGraph point, BitSet edges, CutFamily family) {
    EdgeTerms.Builder cut = new EdgeTerms.Builder();
    BitSet places = new BitSet();
    for (int edge : edges.stream().toArray()) {
      cut.edge(point.from[edge], point.to[edge], 1);
      places.set(point.from[edge]);
      places.set(point.to[edge]);
    }
    places.stream().forEach(place -> cut.visit(place, -1));
    return cut.atMost(family, -1);
  }

  /** Returns the cut that the cycle does not lie within the support. */
  public static Cut notWithin(SupportGraph point, CutFamily family) {
    BitSet all = new BitSet();
    all.set(0, point.x.length);
    return notWithin(point, all, family);
  }
}
