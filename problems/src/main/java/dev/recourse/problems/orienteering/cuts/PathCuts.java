package dev.recourse.problems.orienteering.cuts;

import dev.recourse.engine.tree.Cut;
import dev.recourse.problems.orienteering.places.BudgetReach;
import dev.recourse.problems.orienteering.places.Places;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Path inequalities. A route that has all of a path P, which avoids the start and the end, must go
 * on from its last place to one from which the budget still suffices. With W the edges to those,
 * x(P) − y(inner places of P) ≤ x(W). The paths of the support are enumerated, up to a number of
 * steps.
 */
public final class PathCuts {
  /** The paths can be exponentially many, and the cuts are dense, so both are limited. */
  private static final int STEPS_A_PLACE = 200;

  private static final int MOST_CUTS = 20;

  private final SupportGraph point;
  private final Places places;
  private final BudgetReach reach;
  private final double leastViolation;
  private final int[] path;
  private final boolean[] onPath;
  private final List<Cut> cuts = new ArrayList<>();
  private int stepsLeft;

  private PathCuts(SupportGraph point, BudgetReach reach, double leastViolation) {
    this.point = point;
    this.reach = reach;
    this.leastViolation = leastViolation;
    places = point.places;
    path = new int[places.count];
    onPath = new boolean[places.count];
  }

  public static List<Cut> separate(SupportGraph point, BudgetReach reach, double leastViolation) {
    PathCuts search = new PathCuts(point, reach, leastViolation);
    for (int place = 0; place < point.places.count && search.cuts.size() < MOST_CUTS; place++) {
      if (!point.places.isEnd(place)) {
        search.stepsLeft = STEPS_A_PLACE;
        search.extend(place, 0, 0, point.y[place]);
      }
    }
    return search.cuts;
  }

  /** Appends a place to a path of given edges, time and left side. True means a cut is found. */
  private boolean extend(int place, int edges, double time, double value) {
    path[edges] = place;
    onPath[place] = true;
    double onward = 0;
    for (int edge : point.touching[place]) {
      onward += canFollow(edges, time, point.otherEnd(edge, place)) ? point.x[edge] : 0;
    }
    boolean found = edges > 0 && value > onward + leastViolation;
    if (found) {
      cuts.add(cut(edges, time));
    }
    for (int edge : point.touching[place]) {
      int next = point.otherEnd(edge, place);
      double longer = value + point.x[edge] - point.y[place];
      if (!found
          && !onPath[next]
          && !places.isEnd(next)
          && longer > leastViolation
          && stepsLeft-- > 0) {
        found = extend(next, edges + 1, time + point.time(edge), longer);
      }
    }
    onPath[place] = false;
    return found;
  }

  private boolean canFollow(int edges, double time, int next) {
    return !onPath[next] && reach.allows(path[0], next, time + places.time[path[edges]][next]);
  }

  private Cut cut(int edges, double time) {
    EdgeTerms.Builder cut = new EdgeTerms.Builder();
    for (int edge = 0; edge < edges; edge++) {
      cut.edge(path[edge], path[edge + 1], 1).visit(path[edge], edge == 0 ? 0 : -1);
    }
    IntStream.range(0, places.count)
        .filter(next -> canFollow(edges, time, next))
        .forEach(next -> cut.edge(path[edges], next, -1));
    return cut.atMost(CutFamily.PATH, 0);
  }
}
