package dev.recourse.problems.graph;

import java.util.Arrays;

/**
 * A route as an array of stops, of which the first and the last stay in place. A closed tour has
 * the same node at both. Edge k joins the stops k and k + 1.
 */
public class ArrayTour {
  /** The first {@code size} are in use. */
  public final int[] stops;

  /** By node: which stop it is, or −1 if it is not visited. That of the first node is zero. */
  public final int[] position;

  public int size;

  public ArrayTour(int nodes) {
    stops = new int[nodes + 1];
    position = new int[nodes];
  }

  public void set(int[] route) {
    size = route.length;
    System.arraycopy(route, 0, stops, 0, size);
    Arrays.fill(position, -1);
    renumber(0, size);
  }

  public final int[] route() {
    return Arrays.copyOf(stops, size);
  }

  /** Reverses the stops between two edges, of which the first is not after the second. */
  final void reverse(int first, int second) {
    for (int low = first + 1, high = second; low < high; low++, high--) {
      int node = stops[low];
      stops[low] = stops[high];
      stops[high] = node;
    }
    renumber(first + 1, second + 1);
  }

  protected final void renumber(int from, int to) {
    for (int stop = from; stop < to; stop++) {
      position[stops[stop]] = stop;
    }
    position[stops[0]] = 0;
  }
}
