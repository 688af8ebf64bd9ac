package dev.recourse.problems.orienteering.local;

import dev.recourse.problems.graph.ArrayTour;
import dev.recourse.problems.graph.TwoOptOrOpt;
import dev.recourse.problems.orienteering.places.Places;

/** A route that can be edited between its first and last stop, with its length and prize. */
final class PrizeRoute extends ArrayTour implements TwoOptOrOpt.MoveCosts {
  final Places places;
  final double[][] time;

  double length;
  double prize;

  PrizeRoute(Places places) {
    super(places.count);
    this.places = places;
    time = places.time;
  }

  @Override
  public void set(int[] route) {
    super.set(route);
    length = places.length(route);
    prize = places.prize(route);
  }

  void copy(PrizeRoute other) {
    size = other.size;
    length = other.length;
    prize = other.prize;
    System.arraycopy(other.stops, 0, stops, 0, size);
    System.arraycopy(other.position, 0, position, 0, position.length);
  }

  double slack() {
    return places.limit - length;
  }

  double edge(int edge) {
    return time[stops[edge]][stops[edge + 1]];
  }

  /** Returns what a detour through a place adds to an edge. */
  double detour(int place, int edge) {
    return time[place][stops[edge]] + time[place][stops[edge + 1]] - edge(edge);
  }

  /** Returns what leaving a stop out saves. */
  double saving(int stop) {
    return edge(stop - 1) + edge(stop) - time[stops[stop - 1]][stops[stop + 1]];
  }

  void insert(int place, int edge) {
    length += detour(place, edge);
    prize += places.prize[place];
    System.arraycopy(stops, edge + 1, stops, edge + 2, size++ - edge - 1);
    stops[edge + 1] = place;
    renumber(edge + 1, size);
  }

  void remove(int stop) {
    length -= saving(stop);
    prize -= places.prize[stops[stop]];
    position[stops[stop]] = -1;
    System.arraycopy(stops, stop + 1, stops, stop, --size - stop);
    renumber(stop, size);
  }

  @Override
  public double length(int one, int other) {
    return time[one][other];
  }

  @Override
  public boolean accepts(double gain, int... cycle) {
    length -= gain;
    return true;
  }

  /** A new edge that is twice as long as any that it could replace at its place seldom pays. */
  @Override
  public boolean isTooFar(double newEdge, double longestEdge) {
    return newEdge >= 2 * longestEdge;
  }
}
