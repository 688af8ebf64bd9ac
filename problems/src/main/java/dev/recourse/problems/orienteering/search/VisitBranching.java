package dev.recourse.problems.orienteering.search;

import dev.recourse.engine.tree.BranchingDecision;
import dev.recourse.engine.tree.BranchingRule;
import dev.recourse.engine.tree.LpPoint;
import dev.recourse.engine.tree.PricedColumn;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.problems.graph.MaximumFlow;
import dev.recourse.problems.orienteering.cuts.BudgetCoverCuts;
import dev.recourse.problems.orienteering.cuts.CutFamily;
import dev.recourse.problems.orienteering.cuts.EdgeTerms;
import dev.recourse.problems.orienteering.cuts.ShrunkSupport;
import dev.recourse.problems.orienteering.cuts.SupportGraph;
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
final class VisitBranching implements BranchingRule {
  private static final int BRANCH_COVERS = 5;
  private static final int EDGES = 4;
  private static final int VISITS = 4;
  private static final int SETS = 4;
  private static final int PIVOTS = 30;

  /** Two ways on, as the tree takes them and as they are probed. */
  private record Choice(List<BranchingDecision> children, List<BranchingDecision> probes) {
    static Choice of(BranchingDecision one, BranchingDecision other) {
      return new Choice(List.of(one, other), List.of(one, other));
    }
  }

  private final EdgeColumns edges;
  private final Places places;
  private final boolean branchCovers;
  private long branchCoverCount;

  VisitBranching(EdgeColumns edges, boolean branchCovers) {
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
  public boolean accepts(LpPoint point, SearchContext search) {
    return IntStream.range(0, places.count + search.pricedColumns().size())
        .noneMatch(column -> isFractional(point.value(column)));
  }

  @Override
  public List<BranchingDecision> branch(LpPoint point, SearchContext search) {
    SupportGraph support = edges.support(point, search);
    if (branchCovers
        && point.decisions().size() < BRANCH_COVERS
        && point.decisions().stream().allMatch(BranchingDecision.Row.class::isInstance)) {
      branchCoverCount++;
      return List.of(
          new BranchingDecision.Row(BudgetCoverCuts.notWithin(support, CutFamily.BRANCH_COVER)),
          EdgeDecisions.within(support));
    }
    List<Choice> choices = new ArrayList<>();
    onSets(support).forEach(choices::add);
    nearestHalf(point, 0, places.count, VISITS, place -> places.prize[place])
        .forEach(place -> choices.add(Choice.of(at(place, 1), at(place, 0))));
    List<PricedColumn> columns = search.pricedColumns();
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
                      List.of(EdgeDecisions.edge(key, true), EdgeDecisions.edge(key, false)),
                      List.of(at(column, 1), at(column, 0))));
            });
    Choice best = choices.get(0);
    double bestScore = -1;
    double gap = search.cutoff() - point.objective();
    double least = 1e-3 * Math.min(gap, Math.abs(point.objective()));
    for (int k = 0; k < choices.size() && choices.size() > 1 && bestScore < gap * gap; k++) {
      double score = 1;
      for (BranchingDecision probe : choices.get(k).probes()) {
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
  private Stream<Choice> onSets(SupportGraph support) {
    ShrunkSupport graph = new ShrunkSupport(support);
    MaximumFlow flows = graph.flows();
    Map<BitSet, Double> scores = new LinkedHashMap<>();
    for (int node : graph.mostVisitedFirst()) {
      double share = graph.visit(node) < 1 - SupportGraph.ZERO ? flows.flow(0, node, 2) / 2 : 1;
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
                  new BranchingDecision.Row(
                      new EdgeTerms.Builder(EdgeTerms.Shape.CROSSING, set)
                          .atLeast(CutFamily.GSEC, 2)),
                  new BranchingDecision.Row(none.atMost(CutFamily.GSEC, 0)));
            });
  }

  /**
   * Returns the fractional columns of a range that are nearest to one half, allowing for their
   * weight.
   */
  private static Stream<Integer> nearestHalf(
      LpPoint point, int first, int end, int count, IntToDoubleFunction weight) {
    return IntStream.range(first, end)
        .filter(column -> isFractional(point.value(column)))
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                column ->
                    -Math.min(point.value(column), 1 - point.value(column))
                        * Math.sqrt(weight.applyAsDouble(column) + SupportGraph.ZERO)))
        .limit(count);
  }

  private static BranchingDecision at(int column, int value) {
    return new BranchingDecision.Bounds(column, value, value);
  }

  private static boolean isFractional(double value) {
    return value > SupportGraph.ZERO && value < 1 - SupportGraph.ZERO;
  }
}
