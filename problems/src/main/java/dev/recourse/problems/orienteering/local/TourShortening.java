package dev.recourse.problems.orienteering.local;

/**
 * Shortens a tour by 2-opt and Or-opt moves between near places, around those that were touched.
 */
final class TourShortening {
  private static final int LONGEST_SEGMENT = 3;
  private static final int VISITED_NEIGHBOURS = 8;

  private final PrizeRoute tour;
  private final double[][] time;
  private final int[] touched;
  private final boolean[] isTouched;
  private int count;
  private double least;

  TourShortening(PrizeRoute tour) {
    this.tour = tour;
    time = tour.time;
    touched = new int[tour.places.count];
    isTouched = new boolean[touched.length];
  }

  /** Has both ends of an edge looked at. */
  void touch(int edge) {
    note(tour.stops[edge]);
    note(tour.stops[edge + 1]);
  }

  void run() {
    least = 1e-10 * Math.abs(tour.length) + Double.MIN_NORMAL;
    while (count > 0) {
      int place = touched[--count];
      isTouched[place] = false;
      if (tour.position[place] >= 0) {
        improveAt(place);
      }
    }
  }

  private void note(int place) {
    if (!isTouched[place]) {
      isTouched[place] = true;
      touched[count++] = place;
    }
  }

  private void improveAt(int place) {
    int here = tour.position[place];
    double longest =
        Math.max(here > 0 ? tour.edge(here - 1) : 0, here < tour.size - 1 ? tour.edge(here) : 0);
    int tried = 0;
    for (int other : tour.places.near[place]) {
      int there = tour.position[other];
      if (time[place][other] >= 2 * longest || tried == VISITED_NEIGHBOURS) {
        return;
      }
      if (there >= 0) {
        tried++;
        if (twoOpt(here, there) || twoOpt(here - 1, there - 1) || orOpt(here, there)) {
          return;
        }
      }
    }
  }

  private boolean twoOpt(int one, int other) {
    int first = Math.min(one, other);
    int second = Math.max(one, other);
    int[] stops = tour.stops;
    if (first < 0
        || second > tour.size - 2
        || tour.edge(first)
                + tour.edge(second)
                - time[stops[first]][stops[second]]
                - time[stops[first + 1]][stops[second + 1]]
            <= least) {
      return false;
    }
    touch(first);
    touch(second);
    tour.exchange(first, second);
    return true;
  }

  /** Tries to move a few stops that begin or end at one stop to either side of another. */
  private boolean orOpt(int here, int there) {
    for (int extra = 0; extra < LONGEST_SEGMENT; extra++) {
      if (move(here, here + extra, there, false)
          || move(here, here + extra, there - 1, true)
          || (extra > 0
              && (move(here - extra, here, there, true)
                  || move(here - extra, here, there - 1, false)))) {
        return true;
      }
    }
    return false;
  }

  private boolean move(int first, int last, int edge, boolean reversed) {
    if (first < 1
        || last > tour.size - 2
        || edge < 0
        || edge > tour.size - 2
        || (edge >= first - 1 && edge <= last)) {
      return false;
    }
    int[] stops = tour.stops;
    double gain =
        tour.edge(first - 1)
            + tour.edge(last)
            + tour.edge(edge)
            - time[stops[first - 1]][stops[last + 1]]
            - time[stops[edge]][stops[reversed ? last : first]]
            - time[stops[edge + 1]][stops[reversed ? first : last]];
    if (gain <= least) {
      return false;
    }
    touch(first - 1);
    touch(last);
    touch(edge);
    int span = last - first + 1;
    int before = edge > last ? edge - span : edge;
    if (edge > last) {
      tour.exchange(first - 1, edge);
      tour.exchange(first - 1, before);
    } else {
      tour.exchange(edge, last);
      tour.exchange(edge + span, last);
    }
    if (!reversed) {
      tour.exchange(before, before + span);
    }
    return true;
  }
}
