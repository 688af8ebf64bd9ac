package dev.recourse.problems.orienteering.local;

import dev.recourse.problems.orienteering.places.Places;
import java.util.Arrays;

/** A route that can be edited between its first and last stop, with its length and prize. */
final class PrizeRoute {
  final Places places;
  final double[][] time;

  /** The first {@code size} are in use. Edge k joins the stops k and k + 1. */
  final int[] stops;

  /** By place, or −1 if it is not visited. The start's is zero. */
  final int[] position;

  int size;
  double length;
  double prize;

  PrizeRoute(Places places) {
    this.places = places;
    time = places.time;
    stops = new int[places.count + 1];
    position = new int[places.count];
  }

  void set(int[] route) {
    size = route.length;
    System.arraycopy(route, 0, stops, 0, size);
    Arrays.fill(position, -1);
    number(0, size);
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

  int[] route() {
    return Arrays.copyOf(stops, size);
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
    number(edge + 1, size);
  }

  void remove(int stop) {
    length -= saving(stop);
    prize -= places.prize[stops[stop]];
    position[stops[stop]] = -1;
    System.arraycopy(stops, stop + 1, stops, stop, --size - stop);
    number(stop, size);
  }

  /** Replaces two edges, the first before the second, and reverses the stops between them. */
  void exchange(int first, int second) {
    if (first == second) {
      return;
    }
    length -= edge(first) + edge(second);
    for (int low = first + 1, high = second; low < high; low++, high--) {
      int place = stops[low];
      stops[low] = stops[high];
      stops[high] = place;
    }
    length += edge(first) + edge(second);
    number(first + 1, second + 1);
  }

  private void number(int from, int to) {
    for (int stop = from; stop < to; stop++) {
      position[stops[stop]] = stop;
    }
    position[places.start] = 0;
  }
}
