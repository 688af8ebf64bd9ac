package dev.recourse.problems.orienteering.cuts;

import dev.recourse.engine.tree.Cut;
import dev.recourse.problems.graph.MaximumFlow;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The cuts that tie places to the start, from maximum flows in the shrunk support.
 *
 * <ul>
 *   <li>Logical: x(e) ≤ y(v) for an edge at v.
 *   <li>Generalised subtour: x(δ(S)) ≥ 2y(v) for v in S and the start outside it. Separation is
 *       exact.
 *   <li>Conditional: x(δ(R)) ≥ 2 if R has the start, and too little prize to beat the best route.
 * </ul>
 */
public final class ConnectivityCuts {
  /** Up to this size, a set's cut has fewer terms when it is written on the edges inside. */
  private static final int SMALL_SET = 8;

  private static final int WITNESSES = 2;

  private final SupportGraph point;
  private final double leastViolation;
  private final Set<BitSet> cutOff = new LinkedHashSet<>();
  private final Set<BitSet> aroundStart = new LinkedHashSet<>();

  public ConnectivityCuts(SupportGraph point, double leastViolation) {
    this.point = point;
    this.leastViolation = leastViolation;
    ShrunkSupport graph = new ShrunkSupport(point);
    MaximumFlow flows = graph.flows();
    for (int node : graph.mostVisitedFirst()) {
      double flow = flows.flow(ShrunkSupport.ROOT, node, 2 - leastViolation);
      if (flow < 2 - leastViolation) {
        BitSet near = flows.sourceSide(ShrunkSupport.ROOT);
        aroundStart.add(graph.places(near));
        if (flow < 2 * graph.visit(node) - leastViolation) {
          cutOff.add(graph.places(flows.sinkSide(node)));
          near.flip(0, graph.nodes);
          cutOff.add(graph.places(near));
          // As in the paper, this keeps later flows from finding the same cut.
          flows.addEdge(ShrunkSupport.ROOT, node, 2 - flow);
        }
      }
    }
  }

  public static List<Cut> logical(SupportGraph point, double leastViolation) {
    List<Cut> cuts = new ArrayList<>();
    for (int edge = 0; edge < point.x.length; edge++) {
      int place =
          point.y[point.from[edge]] < point.y[point.to[edge]] ? point.from[edge] : point.to[edge];
      if (point.x[edge] > point.y[place] + leastViolation) {
        cuts.add(
            new EdgeTerms.Builder()
                .edge(point.from[edge], point.to[edge], 1)
                .visit(place, -1)
                .atMost(CutFamily.LOGICAL, 0));
      }
    }
    return cuts;
  }

  public List<Cut> subtours() {
    List<Cut> cuts = new ArrayList<>();
    for (BitSet set : cutOff) {
      double least = (point.crossing(set) + leastViolation) / 2;
      BitSet wide = point.widened(set);
      set.stream()
          .filter(place -> point.y[place] > least)
          .boxed()
          .sorted(
              Comparator.<Integer>comparingDouble(place -> -point.y[place])
                  .thenComparingDouble(place -> -point.places.prize[place]))
          .limit(WITNESSES)
          .forEach(place -> cuts.add(subtour(wide, place)));
    }
    return cuts;
  }

  /** Returns the cuts that hold for every route with at least some prize. */
  public List<Cut> conditional(double wanted) {
    List<Cut> cuts = new ArrayList<>();
    double[] prize = point.places.prize;
    for (BitSet set : aroundStart) {
      double sum = set.stream().mapToDouble(place -> prize[place]).sum();
      if (sum < wanted && point.crossing(set) < 2 - leastViolation) {
        BitSet wide = (BitSet) set.clone();
        for (int place : point.widened(set).stream().toArray()) {
          if (!wide.get(place) && sum + prize[place] < wanted) {
            wide.set(place);
            sum += prize[place];
          }
        }
        cuts.add(
            new EdgeTerms.Builder(EdgeTerms.Shape.CROSSING, wide)
                .atLeast(CutFamily.CONDITIONAL_PRIZE, 2));
      }
    }
    return cuts;
  }

  private static Cut subtour(BitSet set, int witness) {
    if (set.cardinality() > SMALL_SET) {
      return new EdgeTerms.Builder(EdgeTerms.Shape.CROSSING, set)
          .visit(witness, -2)
          .atLeast(CutFamily.GSEC, 0);
    }
    EdgeTerms.Builder cut = new EdgeTerms.Builder(EdgeTerms.Shape.INSIDE, set);
    set.stream().filter(place -> place != witness).forEach(place -> cut.visit(place, -1));
    return cut.atMost(CutFamily.GSEC, 0);
  }
}
