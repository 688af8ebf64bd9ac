package dev.recourse.problems.routing;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Cut;
import dev.recourse.engine.tree.LazyConstraint;
import dev.recourse.engine.tree.LpPoint;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.engine.tree.SeparationResult;
import dev.recourse.engine.tree.Separator;
import dev.recourse.problems.graph.LightCuts;
import dev.recourse.problems.graph.UnionFind;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The cuts of a tour. The edges within a set S number at most |S| − 1, which is separated exactly.
 * With an odd set F of edges that leave S, they and F number at most |S| + (|F| − 1)/2. These
 * blossoms are sought among the components of the clearly fractional edges (Padberg and Hong,
 * 1980).
 */
final class TourCuts implements Separator, LazyConstraint {
  private static final double LEAST_VIOLATION = 0.01;

  /** An edge is fractional if it is further than one of these from both 0 and 1. */
  private static final double[] MARGINS = {1e-6, 0.15, 0.3};

  private static final int NODE_ROUNDS = 3;
  private static final int ROOT_ROUNDS = 400;

  private final RoadNetwork roads;
  private double[] lastValues = new double[0];

  TourCuts(RoadNetwork roads) {
    this.roads = roads;
  }

  /** Returns the sum of the arcs with both ends in a set, and of some others. */
  static SparseVector inside(RoadNetwork roads, BitSet set, BitSet others) {
    SparseVector.Builder terms = new SparseVector.Builder();
    for (int arc = 0; arc < roads.from.length; arc++) {
      if (others.get(arc) || (set.get(roads.from[arc]) && set.get(roads.to[arc]))) {
        terms.add(arc, 1);
      }
    }
    return terms.build();
  }

  @Override
  public String name() {
    return "tour-cuts";
  }

  @Override
  public SeparationResult check(LpPoint point, SearchContext search) {
    List<Cut> cuts = subtours(point.values());
    return cuts.isEmpty() ? SeparationResult.SATISFIED : new SeparationResult.Cuts(cuts);
  }

  @Override
  public SeparationResult separate(LpPoint point, SearchContext search) {
    double[] values = point.values();
    if (point.round() >= (point.isRoot() ? ROOT_ROUNDS : NODE_ROUNDS)
        || Arrays.equals(values, lastValues)) {
      return SeparationResult.SATISFIED;
    }
    lastValues = values;
    List<Cut> cuts = subtours(values);
    return new SeparationResult.Cuts(cuts.isEmpty() ? blossoms(values) : cuts);
  }

  List<Cut> subtours(double[] values) {
    return LightCuts.below(2 - LEAST_VIOLATION, roads.nodes(), roads.from, roads.to, values)
        .stream()
        .map(this::smallerSide)
        .map(set -> Cut.atMost("subtour", inside(roads, set, new BitSet()), set.cardinality() - 1))
        .toList();
  }

  List<Cut> blossoms(double[] values) {
    Set<BitSet> handles = new LinkedHashSet<>();
    for (double margin : MARGINS) {
      UnionFind components = new UnionFind(roads.nodes());
      for (int edge = 0; edge < roads.from.length; edge++) {
        if (values[edge] > margin && values[edge] < 1 - margin) {
          components.join(roads.from[edge], roads.to[edge]);
        }
      }
      components.sets().stream().filter(set -> set.cardinality() > 2).forEach(handles::add);
    }
    return handles.stream().flatMap(handle -> blossom(handle, values).stream()).toList();
  }

  /**
   * The best teeth are the edges above one half, with the one nearest to it changed if they are
   * even.
   */
  private Optional<Cut> blossom(BitSet handle, double[] values) {
    BitSet teeth = new BitSet();
    double slack = 0;
    int nearest = -1;
    for (int node = handle.nextSetBit(0); node >= 0; node = handle.nextSetBit(node + 1)) {
      for (int edge : roads.touching[node]) {
        if (values[edge] > 0 && !handle.get(roads.otherEnd(edge, node))) {
          teeth.set(edge, values[edge] > 0.5);
          slack += Math.min(values[edge], 1 - values[edge]);
          nearest =
              nearest < 0 || Math.abs(values[edge] - 0.5) < Math.abs(values[nearest] - 0.5)
                  ? edge
                  : nearest;
        }
      }
    }
    if (nearest >= 0 && teeth.cardinality() % 2 == 0) {
      teeth.flip(nearest);
      slack += Math.abs(1 - 2 * values[nearest]);
    }
    if (nearest < 0 || slack > 1 - LEAST_VIOLATION) {
      return Optional.empty();
    }
    BitSet side = smallerSide(handle);
    int most = side.cardinality() + teeth.cardinality() / 2;
    return Optional.of(Cut.atMost("blossom", inside(roads, side, teeth), most));
  }

  private BitSet smallerSide(BitSet set) {
    BitSet side = (BitSet) set.clone();
    if (2 * set.cardinality() > roads.nodes()) {
      side.flip(0, roads.nodes());
    }
    return side;
  }
}
