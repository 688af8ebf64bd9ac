package dev.recourse.engine.simplex;

import dev.recourse.engine.Tolerances;
import java.util.Arrays;

/**
 * The positions of the basis whose variables are outside their bounds, among which the dual simplex
 * chooses by steepest edge. A pivot then looks only at the values that it changed, and at this
 * list.
 */
final class InfeasibleRows {
  /**
   * Beyond this many, only the best are listed. A longer list takes more time than a sparse pivot.
   */
  private static final int LONGEST_LIST = 200;

  /** Rounding can take a weight that is updated to zero or below. */
  private static final double LEAST_WEIGHT = 1e-8;

  private final ScaledLp lp;
  private final BasisFactor basis;
  private final BasicSolution solution;

  /** By position: the squared violation or zero, and whether the position is on the list. */
  private double[] squared = new double[0];

  private boolean[] listed = new boolean[0];
  private int[] list = new int[0];
  private int size;

  /** A position that is not listed had a score of at most this when it last changed. */
  private double threshold;

  InfeasibleRows(ScaledLp lp, BasisFactor basis, BasicSolution solution) {
    this.lp = lp;
    this.basis = basis;
    this.solution = solution;
  }

  /** Looks at every basic variable. */
  void findAll() {
    if (squared.length < lp.rows) {
      squared = new double[2 * lp.rows];
      listed = new boolean[squared.length];
      list = new int[squared.length + 1];
    }
    for (int place = 0; place < lp.rows; place++) {
      squared[place] = squaredViolation(basis.head[place]);
    }
    lp.work += 4L * lp.rows;
    relist();
  }

  /** Looks again at the positions that a vector touches. */
  void update(PackedVector changed) {
    for (int k = 0; k < changed.size; k++) {
      int place = changed.index[k];
      double violation = squaredViolation(basis.head[place]);
      squared[place] = violation;
      if (violation > 0 && !listed[place] && score(place) >= threshold) {
        listed[place] = true;
        list[size++] = place;
      }
    }
    lp.work += 8L * changed.size;
  }

  /** Returns the position to leave the basis, or −1 if all are feasible. */
  int best() {
    int best = bestListed();
    if (threshold > 0 && (best < 0 || score(best) < threshold)) {
      relist();
      best = bestListed();
    }
    return best;
  }

  private int bestListed() {
    int best = -1;
    double bestScore = -1;
    int kept = 0;
    for (int k = 0; k < size; k++) {
      int place = list[k];
      if (squared[place] == 0) {
        listed[place] = false;
      } else {
        list[kept++] = place;
        if (squared[place] > bestScore * basis.weight[place] || best < 0) {
          double score = score(place);
          best = score >= bestScore ? place : best;
          bestScore = score >= bestScore ? score : bestScore;
        }
      }
    }
    lp.work += 2L * size;
    size = kept;
    return best;
  }

  private void relist() {
    size = 0;
    for (int place = 0; place < lp.rows; place++) {
      list[size] = place;
      listed[place] = squared[place] > 0;
      size += listed[place] ? 1 : 0;
    }
    lp.work += lp.rows;
    threshold = 0;
    // Each listing must serve enough pivots to pay for its look at every row.
    int wanted = Math.max(LONGEST_LIST / 2, (int) Math.sqrt(2.0 * lp.rows));
    if (size > 2 * wanted) {
      threshold = sampledScore((double) wanted / size);
      int kept = 0;
      for (int k = 0; k < size; k++) {
        int place = list[k];
        list[kept] = place;
        listed[place] = score(place) >= threshold;
        kept += listed[place] ? 1 : 0;
      }
      size = kept;
    }
  }

  /** Returns a score that about this share of the listed positions reach. */
  private double sampledScore(double share) {
    double[] sample = new double[Math.min(size, (int) (8 / share))];
    for (int k = 0; k < sample.length; k++) {
      sample[k] = score(list[(int) ((long) k * size / sample.length)]);
    }
    Arrays.sort(sample);
    return sample[(int) ((1 - share) * sample.length)];
  }

  private double score(int place) {
    double weight = basis.weight[place];
    return squared[place] / (weight > LEAST_WEIGHT ? weight : LEAST_WEIGHT);
  }

  private double squaredViolation(int variable) {
    double value = solution.value[variable];
    double below = lp.lower[variable] - value;
    double above = value - lp.upper[variable];
    double tolerance = lp.tolerance[variable] + Tolerances.ROUNDING * Math.abs(value);
    return below > tolerance ? below * below : above > tolerance ? above * above : 0;
  }
}
