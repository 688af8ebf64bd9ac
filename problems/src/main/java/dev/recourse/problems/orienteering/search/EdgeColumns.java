package dev.recourse.problems.orienteering.search;

import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.FeasibleSolution;
import dev.recourse.engine.tree.LpPoint;
import dev.recourse.engine.tree.PricedColumn;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.problems.graph.CostStep;
import dev.recourse.problems.orienteering.cuts.EdgeTerms;
import dev.recourse.problems.orienteering.cuts.SupportGraph;
import dev.recourse.problems.orienteering.places.BudgetReach;
import dev.recourse.problems.orienteering.places.Places;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The LP's layout. Its own columns are the visits y, and its rows the degrees and then the budget.
 * Every edge is a priced column, tagged with its two places.
 */
final class EdgeColumns {
  final Places places;
  final BudgetReach reach;

  /** Whether it seeks the shortest tour through all places, of which a budget may be a share. */
  final boolean visitsAll;

  EdgeColumns(Places places, boolean visitsAll) {
    this.places = places;
    this.visitsAll = visitsAll;
    reach = new BudgetReach(places);
  }

  LpModel lp() {
    LpModel lp = new LpModel();
    for (int place = 0; place < places.count; place++) {
      boolean must = visitsAll || places.isEnd(place);
      lp.addColumn(
          visitsAll ? 0 : -places.prize[place],
          must ? 1 : 0,
          must || reach.allows(place, place, 0) ? 1 : 0);
      lp.addRow(SparseVector.EMPTY.with(place, -2), 0, 0);
    }
    lp.addRow(SparseVector.EMPTY, Double.NEGATIVE_INFINITY, places.limit);
    return lp;
  }

  /** Returns the column of the edge with an {@link EdgeTerms#key}. */
  PricedColumn column(int key) {
    int one = key / places.count;
    int other = key % places.count;
    double time = places.edgeTime(one, other);
    SparseVector entries =
        new SparseVector.Builder()
            .add(one, 1)
            .add(other, 1)
            .add(places.count, visitsAll ? 0 : time)
            .build();
    return new PricedColumn(visitsAll ? time : 0, 1, entries, List.of(one, other));
  }

  int key(PricedColumn column) {
    return EdgeTerms.key(places, column.tag().get(0), column.tag().get(1));
  }

  SupportGraph support(LpPoint point, SearchContext search) {
    List<PricedColumn> columns = search.pricedColumns();
    int[] used =
        IntStream.range(0, columns.size())
            .filter(k -> point.value(places.count + k) > SupportGraph.ZERO)
            .toArray();
    return new SupportGraph(
        places,
        Arrays.copyOf(point.values(), places.count),
        Arrays.stream(used).map(k -> columns.get(k).tag().get(0)).toArray(),
        Arrays.stream(used).map(k -> columns.get(k).tag().get(1)).toArray(),
        Arrays.stream(used).mapToDouble(k -> point.value(places.count + k)).toArray());
  }

  /** Offers a route if it is within the budget, and returns its cost. */
  double offer(int[] route, SearchContext search) {
    double length = places.length(route);
    if (length > places.limit || (visitsAll && route.length <= places.count)) {
      return Double.POSITIVE_INFINITY;
    }
    double cost = visitsAll ? length : -places.prize(route);
    search.offer(new FeasibleSolution(VisitOrder.plan(places, route), cost));
    return cost;
  }

  /** Returns a step of which every cost is a multiple, or zero. */
  double objectiveStep() {
    return CostStep.of(
        () ->
            visitsAll
                ? Stream.of(places.time).flatMapToDouble(Arrays::stream)
                : Arrays.stream(places.prize));
  }
}
