package dev.recourse.stochastic.task;

import dev.recourse.engine.lp.SparseVector;
import java.util.List;

/**
 * A request to evaluate one candidate on some scenarios. All costs are those of a minimisation, and
 * are weighted by probability.
 *
 * @param candidate values of the first-stage variables that the second stage depends on
 * @param slices evaluated in order
 * @param allowance the worker stops early once values exceed their floors by more than this in all
 * @param feasibilityOnly whether all second-stage costs are taken as zero
 */
public record Task(
    Kind kind,
    SparseVector candidate,
    List<Slice> slices,
    double allowance,
    boolean feasibilityOnly) {
  public Task {
    slices = List.copyOf(slices);
  }

  /** What is wanted. */
  public enum Kind {
    /** A lower bound on the recourse cost that holds for every candidate. */
    BOUND,
    /** The cost of the recourse's LP relaxation, and its cut. */
    RELAXED,
    /** The same, and the true recourse cost. */
    EXACT
  }

  /**
   * The scenarios from {@code first} up to but not including {@code end}.
   *
   * @param floor a known lower bound on their value, or infinity to leave them out of the allowance
   */
  public record Slice(int first, int end, double floor) {
    public int size() {
      return end - first;
    }
  }
}
