package dev.recourse.cli;

/** The shipped example, solved from its description by trying everything. */
final class Depots {
  private static final int[] LEASE = {40, 65, 45};
  private static final int[] HOURS = {25, 37, 25};
  private static final int[][] LOAD_HOURS = {{4, 7}, {5, 5}, {7, 4}};
  private static final int[][] LOAD_COST = {{4, 9}, {6, 6}, {9, 4}};

  private Depots() {}

  static double optimum() {
    double best = Double.POSITIVE_INFINITY;
    for (int leased = 0; leased < 7; leased++) {
      double cost = 0;
      for (int depot = 0; depot < 3; depot++) {
        cost += ((leased >> depot) & 1) * LEASE[depot];
      }
      for (double[] ashby : new double[][] {{2, 0.3}, {5, 0.5}, {9, 0.2}}) {
        for (double[] brill : new double[][] {{1, 0.25}, {4, 0.5}, {8, 0.25}}) {
          cost += ashby[1] * brill[1] * deliver(leased, 0, (int) ashby[0], (int) brill[0]);
        }
      }
      best = Math.min(best, cost);
    }
    return best;
  }

  private static int deliver(int leased, int depot, int ashby, int brill) {
    if (depot == 3) {
      return 30 * (ashby + brill);
    }
    int best = Integer.MAX_VALUE;
    for (int a = 0; a <= ashby; a++) {
      for (int b = 0; b <= brill; b++) {
        if (a * LOAD_HOURS[depot][0] + b * LOAD_HOURS[depot][1]
            <= ((leased >> depot) & 1) * HOURS[depot]) {
          int cost = a * LOAD_COST[depot][0] + b * LOAD_COST[depot][1];
          best = Math.min(best, cost + deliver(leased, depot + 1, ashby - a, brill - b));
        }
      }
    }
    return best;
  }
}
