package dev.recourse.problems.orienteering.cuts;

import dev.recourse.engine.tree.Cut;
import dev.recourse.problems.graph.Blossom;
import dev.recourse.problems.graph.SubtourSeparation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * The cuts that make the edges x and the visits y one cycle through the start.
 *
 * <ul>
 *   <li>Logical: x(e) ≤ y(v) for an edge e at a place v.
 *   <li>Generalised subtour and two-matching: see {@link SubtourSeparation} and {@link Blossom}.
 *   <li>Conditional: x(δ(R)) ≥ 2 if R has the start, and too little prize to beat the best route.
 * </ul>
 */
public final class ConnectivityCuts {
  /** Up to this size, a set's cut has fewer terms when it is written on the edges inside. */
  private static final int SMALL_SET = 8;

  /** A set's cut is written for only this many of its places, since the others add little. */
  private static final int WITNESSES = 2;

  private final SupportGraph point;
  private final double leastViolation;
  private final SubtourSeparation sets;

  public ConnectivityCuts(SupportGraph point, double leastViolation) {
    this.point = point;
    this.leastViolation = leastViolation;
    sets = new SubtourSeparation(point, leastViolation);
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

  public static List<Cut> blossoms(SupportGraph point, double leastViolation) {
    List<Cut> cuts = new ArrayList<>();
    for (Blossom blossom : Blossom.violated(point, leastViolation)) {
      EdgeTerms.Builder cut =
          new EdgeTerms.Builder(EdgeTerms.Shape.CROSSING, point.widened(blossom.handle()));
      blossom.teeth().stream().forEach(edge -> cut.edge(point.from[edge], point.to[edge], -2));
      cuts.add(cut.atLeast(CutFamily.TWO_MATCHING, 1 - blossom.teeth().cardinality()));
    }
    return cuts;
  }

  public List<Cut> subtours() {
    List<Cut> cuts = new ArrayList<>();
    for (BitSet set : sets.violated) {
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

  /** Returns cuts that hold for every route with at least the wanted prize. */
  public List<Cut> conditional(double wanted) {
    List<Cut> cuts = new ArrayList<>();
    double[] prize = point.places.prize;
    for (BitSet set : sets.aroundRoot) {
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
