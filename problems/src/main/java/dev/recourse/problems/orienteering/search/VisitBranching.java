package dev.recourse.problems.orienteering.search;

import dev.recourse.engine.tree.BranchingDecision;
import dev.recourse.engine.tree.BranchingRule;
import dev.recourse.engine.tree.LpPoint;
import dev.recourse.engine.tree.PricedColumn;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.engine.tree.StrongBranching;
import dev.recourse.engine.tree.StrongBranching.Disjunction;
import dev.recourse.problems.graph.MaximumFlow;
import dev.recourse.problems.graph.ShrunkSupport;
import dev.recourse.problems.orienteering.cuts.BudgetCoverCuts;
import dev.recourse.problems.orienteering.cuts.CutFamily;
import dev.recourse.problems.orienteering.cuts.EdgeTerms;
import dev.recourse.problems.orienteering.cuts.SupportGraph;
import dev.recourse.problems.orienteering.places.Places;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Strong branching on edges, on visits, and on whether a set of places is entered at all.
 *
 * <p>A branch cover cut says that the route leaves the support. It is a branching too: one child
 * has the cut, and the other only the support's edges. So the bound holds whenever the search
 * stops.
 */
final class VisitBranching implements BranchingRule {
  /** Each branch cover adds a subtree to search, so only the first few nodes have one. */
  private static final int BRANCH_COVERS = 5;

  /** Probes are dear, so there are few candidates of each kind, with few pivots each. */
  private static final int EACH_KIND = 4;

  private static final int PIVOTS = 30;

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
    return fractional(point, 0, places.count + search.pricedColumns().size()).findAny().isEmpty();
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
    List<Disjunction> candidates =
        new ArrayList<>(StrongBranching.mostPromising(EACH_KIND, onSets(support)));
    candidates.addAll(StrongBranching.mostPromising(EACH_KIND, onVisits(point)));
    candidates.addAll(
        StrongBranching.mostPromising(EACH_KIND, onEdges(point, search.pricedColumns())));
    // The score is the product of the children's gains. A floor keeps a gain of zero from hiding
    // the other.
    double value = point.objective();
    double floor = 1e-3 * Math.min(search.cutoff() - value, Math.abs(value));
    return new StrongBranching(
            search.cutoff(),
            (one, other) -> Math.max(floor, one - value) * Math.max(floor, other - value))
        .choose(candidates, child -> search.probe(child, PIVOTS));
  }

  private Stream<Disjunction> onVisits(LpPoint point) {
    return fractional(point, 0, places.count)
        .mapToObj(
            place ->
                new Disjunction(fixings(place), promise(point.value(place), places.prize[place])));
  }

  private Stream<Disjunction> onEdges(LpPoint point, List<PricedColumn> columns) {
    return fractional(point, places.count, places.count + columns.size())
        .mapToObj(
            column -> {
              PricedColumn edge = columns.get(column - places.count);
              return new Disjunction(
                  EdgeDecisions.withAndWithout(edges.key(edge)),
                  fixings(column),
                  promise(point.value(column), edge.entries().at(places.count)));
            });
  }

  /** A route crosses a set's border twice or more, or avoids it. The sets are minimum cuts. */
  private Stream<Disjunction> onSets(SupportGraph support) {
    ShrunkSupport graph = new ShrunkSupport(support);
    MaximumFlow flows = graph.flows();
    Map<BitSet, Double> scores = new LinkedHashMap<>();
    for (int node : graph.mostVisitedFirst()) {
      double share = graph.visit(node) < 1 - SupportGraph.ZERO ? flows.flow(0, node, 2) / 2 : 1;
      if (share > 0.05 && share < 0.95) {
        BitSet far = flows.sourceSide(0);
        far.flip(0, graph.nodes);
        for (BitSet side : List.of(far, flows.sinkSide(node))) {
          BitSet set = graph.members(side);
          if (set.cardinality() > 1) {
            scores.put(
                set, promise(share, set.stream().mapToDouble(place -> places.prize[place]).sum()));
          }
        }
      }
    }
    return scores.entrySet().stream()
        .map(
            entry ->
                new Disjunction(enteredOrNot(support.widened(entry.getKey())), entry.getValue()));
  }

  private static List<BranchingDecision> enteredOrNot(BitSet set) {
    EdgeTerms.Builder none = new EdgeTerms.Builder();
    set.stream().forEach(place -> none.visit(place, 1));
    return List.of(
        new BranchingDecision.Row(
            new EdgeTerms.Builder(EdgeTerms.Shape.CROSSING, set).atLeast(CutFamily.GSEC, 2)),
        new BranchingDecision.Row(none.atMost(CutFamily.GSEC, 0)));
  }

  /** Prefers values near one half, and a great prize or time. */
  private static double promise(double value, double weight) {
    return Math.min(value, 1 - value) * Math.sqrt(weight + SupportGraph.ZERO);
  }

  private static List<BranchingDecision> fixings(int column) {
    return List.of(
        new BranchingDecision.Bounds(column, 1, 1), new BranchingDecision.Bounds(column, 0, 0));
  }

  private static IntStream fractional(LpPoint point, int first, int end) {
    return IntStream.range(first, end)
        .filter(
            column ->
                point.value(column) > SupportGraph.ZERO
                    && point.value(column) < 1 - SupportGraph.ZERO);
  }
}
