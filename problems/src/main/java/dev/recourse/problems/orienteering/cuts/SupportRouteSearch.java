package dev.recourse.problems.orienteering.cuts;

import dev.recourse.problems.orienteering.places.BudgetReach;
import dev.recourse.problems.orienteering.places.Places;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Enumerates the routes within a point's support for the one with the most prize. If it finishes,
 * any better route must use another edge, which is the {@link CutFamily#CONDITIONAL_SUPPORT} cut.
 */
public final class SupportRouteSearch {
  private final SupportGraph point;
  private final Places places;
  private final BudgetReach reach;
  private final int[] route;
  private final boolean[] visited;

  /** By place: how many of its edges can still be used. A visit needs two. */
  private final int[] open;

  private double wanted;
  private long stepsLeft;
  private Optional<int[]> best = Optional.empty();

  /** Searches the routes with more prize than {@code wanted}, for a limited number of steps. */
  public SupportRouteSearch(SupportGraph point, BudgetReach reach, double wanted, long steps) {
    this.point = point;
    this.reach = reach;
    this.wanted = wanted;
    places = point.places;
    stepsLeft = steps;
    route = new int[places.count + 1];
    visited = new boolean[places.count];
    open = IntStream.range(0, places.count).map(place -> point.touching[place].length).toArray();
    route[0] = places.start;
    double ends = places.prize(new int[] {places.start, places.end});
    IntStream inPlay = IntStream.range(0, places.count).filter(this::isInPlay);
    extend(0, 0, ends, inPlay.mapToDouble(place -> places.prize[place]).sum());
  }

  public boolean isComplete() {
    return stepsLeft >= 0;
  }

  public Optional<int[]> best() {
    return best;
  }

  private boolean isInPlay(int place) {
    return !visited[place] && open[place] >= 2 && !places.isEnd(place);
  }

  private void extend(int last, double time, double prize, double toGain) {
    int place = route[last];
    for (int edge : point.touching[place]) {
      int next = point.otherEnd(edge, place);
      double later = time + places.time[place][next];
      if (next == places.end && later <= places.limit && prize > wanted) {
        route[last + 1] = next;
        best = Optional.of(Arrays.copyOf(route, last + 2));
        wanted = prize;
      } else if (isInPlay(next) && later + reach.toEnd[next] <= places.limit && stepsLeft-- > 0) {
        visited[next] = true;
        route[last + 1] = next;
        double left = toGain - places.prize[next] - (last == 0 ? 0 : pass(place, -1));
        if (prize + places.prize[next] + left > wanted * (1 - 1e-12)) {
          extend(last + 1, later, prize + places.prize[next], left);
        }
        if (last > 0) {
          pass(place, 1);
        }
        visited[next] = false;
      }
    }
  }

  /** Closes a place's edges or opens them again, and returns the prize that is cut off. */
  private double pass(int place, int change) {
    double lost = 0;
    for (int edge : point.touching[place]) {
      int other = point.otherEnd(edge, place);
      lost += open[other] == 2 && isInPlay(other) ? places.prize[other] : 0;
      open[other] += change;
    }
    return lost;
  }
}
