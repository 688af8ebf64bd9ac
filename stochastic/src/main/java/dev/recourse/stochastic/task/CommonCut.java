package dev.recourse.stochastic.task;

import dev.recourse.engine.lp.SparseVector;

/**
 * A cut {@code terms·y ≥ f(x, scenario)} of Sen and Higle's D², from the disjunction {@code y ≤
 * threshold} or {@code y ≥ threshold + 1} on one integer column. The left side is common to all
 * scenarios, and any worker can rebuild each right side from this record.
 *
 * <p>Columns and rows are numbered within the second stage, whose rows are followed by the common
 * cuts before this one.
 *
 * @param below the multipliers of the rows on the lower side of the disjunction
 * @param above those on the upper side
 * @param candidate the binary point at which the right sides are tight
 */
public record CommonCut(
    SparseVector terms,
    int column,
    double threshold,
    SparseVector below,
    SparseVector above,
    SparseVector candidate) {
  /** Returns how many numbers it holds. */
  public int size() {
    return terms.size() + below.size() + above.size() + candidate.size();
  }
}
