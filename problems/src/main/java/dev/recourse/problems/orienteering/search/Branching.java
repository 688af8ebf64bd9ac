package dev.recourse.problems.orienteering.search;

import dev.recourse.engine.tree.BranchingRule;
import dev.recourse.engine.tree.Column;
import dev.recourse.engine.tree.Decision;
import dev.recourse.engine.tree.Point;
import dev.recourse.engine.tree.Search;
import dev.recourse.problems.graph.Flows;
import dev.recourse.problems.orienteering.cuts.Covers;
import dev.recourse.problems.orienteering.cuts.EdgeTerms;
import dev.recourse.problems.orienteering.cuts.Family;
import dev.recourse.problems.orienteering.cuts.Shrunk;
import dev.recourse.problems.orienteering.cuts.Support;
import dev.recourse.problems.orienteering.places.Places;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Strong branching on edges, on visits, and on whether a set of places is entered at all.
 *
 * <p>A branch cover cut is a branching too. One child has the cut, and the other, the paper's
 * second stage, has only the support's edges. So the bound holds whenever the search stops.
 */
final class Branching implements BranchingRule {
  private static final int BRANCH_COVERS = 5;
  private static final int EDGES = 4;
  private static final int VISITS = 4;
  private static final int SETS = 4;
  private static final int PIVOTS = 30;

  /** Two ways on, as the tree takes them and as they are probed. */
  private record Choice(List<Decision> children, List<Decision> probes) {
    static Choice of(Decision one, Decision other) {
      return new Choice(List.of(one, other), List.of(one, other));
    }
  }

  private final Edges edges;
  private final Places places;
  private final boolean branchCovers;
  private long branchCoverCount;

  Branching(Edges edges, boolean branchCovers) {
    this.edges = edges;
    this.branchCovers = branchCovers;
    places = edges.places;
  }

  @Override
  public String name() {
    return "strong-branching";
  }

  long branchCoverCount() {
    return branchCoverCount;
  }

  @Override
  public boolean accepts(Point point, Search search) {
    return IntStream.range(0, places.count + search.pricedColumns().size())
        .noneMatch(column -> isFractional(point.value(column)));
  }

  @Override
  public List<Decision> branch(Point point, Search search) {
    Support support = edges.support(point, search);
    if (branchCovers
        && point.decisions().size() < BRANCH_COVERS
        && point.decisions().stream().allMatch(Decision.Row.class::isInstance)) {
      branchCoverCount++;
      return List.of(
          new Decision.Row(Covers.notWithin(support, Family.BRANCH_COVER)),
          EdgeRules.within(support));
    }
    List<Choice> choices = new ArrayList<>();
    onSets(support).forEach(choices::add);
    nearestHalf(point, 0, places.count, VISITS, place -> places.prize[place])
        .forEach(place -> choices.add(Choice.of(at(place, 1), at(place, 0))));
    List<Column> columns = search.pricedColumns();
    nearestHalf(
            point,
            places.count,
            places.count + columns.size(),
            EDGES,
            column -> columns.get(column - places.count).entries().at(places.count))
        .forEach(
            column -> {
              int key = edges.key(columns.get(column - places.count));
              choices.add(
                  new Choice(
                      List.of(EdgeRules.edge(key, true), EdgeRules.edge(key, false)),
                      List.of(at(column, 1), at(column, 0))));
            });
    Choice best = choices.get(0);
    double bestScore = -1;
    double gap = search.cutoff() - point.objective();
    double least = 1e-3 * Math.min(gap, Math.abs(point.objective()));
    for (int k = 0; k < choices.size() && choices.size() > 1 && bestScore < gap * gap; k++) {
      double score = 1;
      for (Decision probe : choices.get(k).probes()) {
        if (score * gap > bestScore || score == 1) {
          score *= Math.max(least, Math.min(gap, search.probe(probe, PIVOTS) - point.objective()));
        }
      }
      if (score > bestScore) {
        bestScore = score;
        best = choices.get(k);
      }
    }
    return best.children();
  }

  /**
   * A route enters a set at least twice or has none of its places. The sets are the widest minimum
   * cuts.
   */
  private Stream<Choice> onSets(Support support) {
    Shrunk graph = new Shrunk(support);
    Flows flows = graph.flows();
    Map<BitSet, Double> scores = new LinkedHashMap<>();
    for (int node : graph.mostVisitedFirst()) {
      double share = graph.visit(node) < 1 - Support.ZERO ? flows.flow(0, node, 2) / 2 : 1;
      if (share > 0.05 && share < 0.95) {
        BitSet far = flows.sourceSide(0);
        far.flip(0, graph.nodes);
        for (BitSet side : List.of(far, flows.sinkSide(node))) {
          BitSet set = graph.places(side);
          if (set.cardinality() > 1) {
            scores.put(
                set,
                Math.min(share, 1 - share)
                    * Math.sqrt(set.stream().mapToDouble(place -> places.prize[place]).sum()));
          }
        }
      }
    }
    return scores.entrySet().stream()
        .sorted(Map.Entry.<BitSet, Double>comparingByValue().reversed())
        .limit(SETS)
        .map(
            entry -> {
              BitSet set = support.widened(entry.getKey());
              EdgeTerms.Builder none = new EdgeTerms.Builder();
              set.stream().forEach(place -> none.visit(place, 1));
              return Choice.of(
                  new Decision.Row(
                      new EdgeTerms.Builder(EdgeTerms.Shape.CROSSING, set).atLeast(Family.GSEC, 2)),
                  new Decision.Row(none.atMost(Family.GSEC, 0)));
            });
  }

  /**
   * Returns the fractional columns of a range that are nearest to one half, allowing for their
   * weight.
   */
  private static Stream<Integer> nearestHalf(
      Point point, int first, int end, int count, IntToDoubleFunction weight) {
    return IntStream.range(first, end)
        .filter(column -> isFractional(point.value(column)))
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                column ->
                    -Math.min(point.value(column), 1 - point.value(column))
                        * Math.sqrt(weight.applyAsDouble(column) + Support.ZERO)))
        .limit(count);
  }

  private static Decision at(int column, int value) {
    return new Decision.Bounds(column, value, value);
  }

  private static boolean isFractional(double value) {
    return value > Support.ZERO && value < 1 - Support.ZERO;
  }
}
