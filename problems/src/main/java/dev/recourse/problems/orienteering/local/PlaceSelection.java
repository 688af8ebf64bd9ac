package dev.recourse.problems.orienteering.local;

import dev.recourse.problems.graph.TwoOptOrOpt;
import dev.recourse.problems.orienteering.places.Places;

/** Changes which places a route visits, by their ratio of prize to time. */
final class PlaceSelection {
  /** Up to this many stops, trying every edge is as quick as looking up neighbours. */
  private static final int SHORT_TOUR = 20;

  private final PrizeRoute tour;
  private final Places places;
  private final TwoOptOrOpt shortening;
  private final int[] candidates;

  /** The edge at which the last {@link #cheapest} detour is. */
  private int edge;

  PlaceSelection(PrizeRoute tour, TwoOptOrOpt shortening) {
    this.tour = tour;
    this.shortening = shortening;
    places = tour.places;
    candidates = new int[places.count];
  }

  /** Visits a place if the detour takes at most {@code most}, whatever the budget says. */
  boolean add(int place, double most) {
    if (cheapest(place, most) > most) {
      return false;
    }
    shortening.touch(edge);
    tour.insert(place, edge);
    shortening.touch(edge);
    return true;
  }

  void drop(int stop) {
    tour.remove(stop);
    shortening.touch(stop - 1);
  }

  /** Drops stops until the route is within the budget or has none. The spared ones go last. */
  void repair(boolean[] spared) {
    while (tour.slack() < 0 && tour.size > 2) {
      int worst = -1;
      int smallest = -1;
      double worstRate = Double.NEGATIVE_INFINITY;
      for (int stop = 1; stop < tour.size - 1; stop++) {
        int place = tour.stops[stop];
        double saving = tour.saving(stop);
        double rate =
            spared[place] ? -Double.MAX_VALUE : saving / (places.prize[place] + Double.MIN_NORMAL);
        if (worst < 0 || rate > worstRate) {
          worstRate = rate;
          worst = stop;
        }
        if (saving >= -tour.slack()
            && !spared[place]
            && (smallest < 0 || places.prize[place] < places.prize[tour.stops[smallest]])) {
          smallest = stop;
        }
      }
      drop(
          smallest >= 0 && places.prize[tour.stops[smallest]] < places.prize[tour.stops[worst]]
              ? smallest
              : worst);
    }
  }

  /** Adds the places that fit, by prize for time, and returns whether there were any. */
  boolean fill() {
    int count = 0;
    for (int place = 0; place < places.count; place++) {
      if (tour.position[place] < 0) {
        candidates[count++] = place;
      }
    }
    for (int size = tour.size; ; ) {
      int best = -1;
      double bestRate = Double.POSITIVE_INFINITY;
      int kept = 0;
      for (int k = 0; k < count; k++) {
        int place = candidates[k];
        double detour = tour.position[place] < 0 ? cheapest(place, tour.slack()) : Double.NaN;
        if (detour <= tour.slack() && (places.prize[place] > 0 || detour < 0)) {
          candidates[kept++] = place;
          double rate = detour / (places.prize[place] + Double.MIN_NORMAL);
          if (best < 0 || rate < bestRate) {
            bestRate = rate;
            best = place;
          }
        }
      }
      count = kept;
      if (best < 0 || !add(best, tour.slack())) {
        return tour.size > size;
      }
    }
  }

  /**
   * Returns the least detour to a place. It tries the edges at its visited neighbours, and all
   * edges only if there are none and a detour of {@code most} could reach further.
   */
  private double cheapest(int place, double most) {
    int[] near = places.near[place];
    edge = 0;
    double best = tour.detour(place, 0);
    boolean found = false;
    for (int k = 0, seen = 0; k < near.length && seen < 4 && tour.size > SHORT_TOUR; k++) {
      int stop = tour.position[near[k]];
      if (stop >= 0) {
        best = consider(place, stop > 0 ? stop - 1 : tour.size - 2, best);
        best = consider(place, Math.min(stop, tour.size - 2), best);
        found = true;
        seen++;
      }
    }
    if (!found && (tour.size <= SHORT_TOUR || most >= tour.time[place][near[near.length - 1]])) {
      for (int other = 1; other < tour.size - 1; other++) {
        best = consider(place, other, best);
      }
    }
    return best;
  }

  private double consider(int place, int other, double best) {
    double detour = tour.detour(place, other);
    if (detour < best) {
      edge = other;
      return detour;
    }
    return best;
  }
}
