package dev.recourse.problems.arcs.local;

import dev.recourse.problems.arcs.streets.StreetNetwork;

/**
 * One vehicle's tasks in order. Their directions are left open, and each cost is that of the best
 * ones (Vidal, 2017).
 */
final class VehicleRoute {
  final int[] tasks;
  int size;
  long load;

  /** The cost of its deadheading. */
  int cost;

  /** What an insertion at the last {@link #bestPlace} would add to the cost. */
  int detour;

  private final StreetNetwork streets;
  private final int[][] distance;

  /** Entries 2k and 2k + 1 are the two ends of stop k. The first and last stop is the depot. */
  private final int[] ends;

  /**
   * The least deadheading from the depot to leaving a stop at that end, and from entering it there
   * to the depot.
   */
  private final int[] before;

  private final int[] after;

  VehicleRoute(DistanceTable table) {
    streets = table.streets;
    distance = table.distance;
    tasks = new int[streets.tasks];
    ends = new int[2 * streets.tasks + 4];
    before = new int[ends.length];
    after = new int[ends.length];
    refresh();
  }

  void copy(VehicleRoute other) {
    size = other.size;
    load = other.load;
    cost = other.cost;
    System.arraycopy(other.tasks, 0, tasks, 0, size);
    System.arraycopy(other.ends, 0, ends, 0, 2 * size + 4);
    System.arraycopy(other.before, 0, before, 0, 2 * size + 4);
    System.arraycopy(other.after, 0, after, 0, 2 * size + 4);
  }

  /** Recomputes the load and the costs after the tasks have been edited. */
  void refresh() {
    load = 0;
    ends[0] = streets.depot;
    ends[1] = streets.depot;
    for (int k = 0; k < size; k++) {
      ends[2 * k + 2] = streets.from[tasks[k]];
      ends[2 * k + 3] = streets.to[tasks[k]];
      load += streets.load[tasks[k]];
    }
    ends[2 * size + 2] = streets.depot;
    ends[2 * size + 3] = streets.depot;
    after[2 * size + 2] = 0;
    after[2 * size + 3] = 0;
    sweep(2, 2 * size);
  }

  void insert(int task, int place) {
    int at = 2 * place + 2;
    System.arraycopy(tasks, place, tasks, place + 1, size - place);
    System.arraycopy(ends, at, ends, at + 2, 2 * size + 4 - at);
    System.arraycopy(after, at, after, at + 2, 2 * size + 4 - at);
    tasks[place] = task;
    ends[at] = streets.from[task];
    ends[at + 1] = streets.to[task];
    size++;
    load += streets.load[task];
    sweep(at, at);
  }

  /** Returns where a task adds least, skipping the places whose bits are in {@code blinks}. */
  int bestPlace(int task, long blinks) {
    int[] one = distance[streets.from[task]];
    int[] other = distance[streets.to[task]];
    int best = Integer.MAX_VALUE;
    int bestPlace = 0;
    int toOne = one[streets.depot];
    int toOther = other[streets.depot];
    for (int place = 0, at = 2; place <= size; place++, at += 2) {
      int oneFirst = one[ends[at]];
      int oneSecond = one[ends[at + 1]];
      int otherFirst = other[ends[at]];
      int otherSecond = other[ends[at + 1]];
      int total =
          Math.min(
              toOne + Math.min(otherFirst + after[at], otherSecond + after[at + 1]),
              toOther + Math.min(oneFirst + after[at], oneSecond + after[at + 1]));
      if (total < best && ((blinks >>> place & 1) == 0 || size == 0)) {
        best = total;
        bestPlace = place;
      }
      toOne = Math.min(before[at] + oneFirst, before[at + 1] + oneSecond);
      toOther = Math.min(before[at] + otherFirst, before[at + 1] + otherSecond);
    }
    detour = best - cost;
    return bestPlace;
  }

  int placeOf(int task) {
    int place = 0;
    while (tasks[place] != task) {
      place++;
    }
    return place;
  }

  /** Returns its arcs in their best directions. */
  int[] arcs() {
    int[] route = new int[size];
    for (int k = 0, at = streets.depot; k < size; k++) {
      int first = 2 * k + 2;
      route[k] =
          2 * tasks[k]
              + (distance[at][ends[first]] + after[first]
                      <= distance[at][ends[first + 1]] + after[first + 1]
                  ? 0
                  : 1);
      at = streets.head(route[k]);
    }
    return route;
  }

  private void sweep(int forwardsFrom, int backwardsFrom) {
    for (int at = forwardsFrom; at <= 2 * size + 2; at += 2) {
      int[] first = distance[ends[at - 2]];
      int[] second = distance[ends[at - 1]];
      before[at] =
          Math.min(before[at - 2] + first[ends[at + 1]], before[at - 1] + second[ends[at + 1]]);
      before[at + 1] =
          Math.min(before[at - 2] + first[ends[at]], before[at - 1] + second[ends[at]]);
    }
    for (int at = backwardsFrom; at >= 2; at -= 2) {
      int[] first = distance[ends[at + 2]];
      int[] second = distance[ends[at + 3]];
      after[at] =
          Math.min(after[at + 2] + first[ends[at + 1]], after[at + 3] + second[ends[at + 1]]);
      after[at + 1] = Math.min(after[at + 2] + first[ends[at]], after[at + 3] + second[ends[at]]);
    }
    cost = before[2 * size + 2];
  }
}
