package dev.recourse.master.dispatch;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Divides the workers equally among jobs. What one job does not need goes to the others. */
final class WorkerShares {
  /** A job. */
  interface Claimant {
    /** Returns how many tasks it has out, or would have if it could. */
    int demand();
  }

  private final List<Claimant> claimants = new CopyOnWriteArrayList<>();

  void add(Claimant claimant) {
    claimants.add(claimant);
  }

  void remove(Claimant claimant) {
    claimants.remove(claimant);
  }

  int demand() {
    return claimants.stream().mapToInt(Claimant::demand).sum();
  }

  /** Returns a job's part of a total, rounded up. */
  int part(Claimant claimant, int total) {
    if (claimants.size() == 1) {
      return total;
    }
    int[] demands =
        claimants.stream()
            .filter(other -> !other.equals(claimant))
            .mapToInt(Claimant::demand)
            .sorted()
            .toArray();
    int left = total;
    int sharing = demands.length + 1;
    for (int demand : demands) {
      if ((long) demand * sharing > left) {
        break;
      }
      left -= demand;
      sharing--;
    }
    return (left + sharing - 1) / sharing;
  }
}
