package dev.recourse.problems.routing;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Cut;
import dev.recourse.engine.tree.LazyConstraint;
import dev.recourse.engine.tree.LpPoint;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.engine.tree.SeparationResult;
import dev.recourse.engine.tree.Separator;
import dev.recourse.problems.graph.Blossom;
import dev.recourse.problems.graph.FractionalTour;
import dev.recourse.problems.graph.SubtourSeparation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The cuts of a tour through all places. The edges within a set S number at most |S| − 1. With the
 * teeth F of a {@link Blossom}, they and F number at most |S| + (|F| − 1)/2.
 */
final class TourCuts implements Separator, LazyConstraint {
  private static final double LEAST_VIOLATION = 0.01;

  /** The blossoms of one round are much alike, and all but the deepest few only slow the LP. */
  private static final int MOST_BLOSSOMS = 3;

  /** Cuts at the root serve the whole tree, so it gets far more rounds than a node. */
  private static final int NODE_ROUNDS = 3;

  private static final int ROOT_ROUNDS = 400;

  private final RoadNetwork roads;
  private double[] lastValues = new double[0];

  TourCuts(RoadNetwork roads) {
    this.roads = roads;
  }

  /** Returns the sum of the arcs with both ends in a set, and of the arcs {@code others}. */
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
    return new SubtourSeparation(support(values, usedEdges(values)), LEAST_VIOLATION)
        .violated.stream()
            .map(this::smallerSide)
            .distinct()
            .map(
                set ->
                    Cut.atMost("subtour", inside(roads, set, new BitSet()), set.cardinality() - 1))
            .toList();
  }

  List<Cut> blossoms(double[] values) {
    int[] used = usedEdges(values);
    List<Cut> cuts = new ArrayList<>();
    for (Blossom blossom : Blossom.violated(support(values, used), LEAST_VIOLATION)) {
      BitSet handle = smallerSide(blossom.handle());
      BitSet teeth = new BitSet();
      blossom.teeth().stream().forEach(tooth -> teeth.set(used[tooth]));
      int most = handle.cardinality() + teeth.cardinality() / 2;
      cuts.add(Cut.atMost("blossom", inside(roads, handle, teeth), most));
    }
    return cuts.stream()
        .sorted(
            Comparator.comparingDouble(
                cut -> (cut.upper() - cut.terms().dot(values)) / Math.sqrt(cut.terms().size())))
        .limit(MOST_BLOSSOMS)
        .toList();
  }

  private int[] usedEdges(double[] values) {
    return IntStream.range(0, roads.from.length)
        .filter(edge -> values[edge] > FractionalTour.ZERO)
        .toArray();
  }

  private FractionalTour support(double[] values, int[] used) {
    return new FractionalTour(
        0,
        IntStream.range(0, roads.nodes()).mapToDouble(node -> 1).toArray(),
        Arrays.stream(used).map(edge -> roads.from[edge]).toArray(),
        Arrays.stream(used).map(edge -> roads.to[edge]).toArray(),
        Arrays.stream(used).mapToDouble(edge -> values[edge]).toArray());
  }

  /** A set and its complement give the same cut, and the smaller gives it with fewer terms. */
  private BitSet smallerSide(BitSet set) {
    BitSet side = (BitSet) set.clone();
    if (2 * set.cardinality() > roads.nodes()) {
      side.flip(0, roads.nodes());
    }
    return side;
  }
}
