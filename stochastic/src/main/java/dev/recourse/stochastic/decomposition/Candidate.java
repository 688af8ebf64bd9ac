package dev.recourse.stochastic.decomposition;

import dev.recourse.engine.lp.SparseVector;
import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** What is known of the recourse cost at one value of the linking variables, group by group. */
public final class Candidate {
  /** Whether a cost is that of the LP relaxation, or the true one. */
  public enum Accuracy {
    RELAXED,
    EXACT
  }

  public final SparseVector values;

  /** The work under way for it, if any. */
  public @Nullable CompletableFuture<?> pending;

  /** A lower bound on each group's cost, which is the cost itself once the group is exact. */
  private final double[] costs;

  private final BitSet relaxed = new BitSet();
  private final BitSet exact = new BitSet();
  private boolean infeasible;

  public Candidate(SparseVector values, int groups) {
    this.values = values;
    costs = new double[groups];
    Arrays.fill(costs, Double.NEGATIVE_INFINITY);
  }

  /** Takes note of a lower bound on a group's cost. */
  public void raise(int group, double bound) {
    if (!exact.get(group)) {
      costs[group] = Math.max(costs[group], bound);
    }
  }

  /** Takes note of a group's evaluation. */
  public void record(int group, double relaxedCost, OptionalDouble exactCost) {
    relaxed.set(group);
    raise(group, relaxedCost);
    if (exactCost.isPresent()) {
      exact.set(group);
      costs[group] = exactCost.getAsDouble();
    }
  }

  /** Has the groups that are not exact evaluated again, since their relaxation is tighter now. */
  public void reopen() {
    relaxed.and(exact);
  }

  void markInfeasible() {
    infeasible = true;
  }

  public boolean isInfeasible() {
    return infeasible;
  }

  public double bound(int group) {
    return costs[group];
  }

  /** Returns a lower bound on the expected recourse cost. */
  public double bound() {
    double sum = infeasible ? Double.POSITIVE_INFINITY : 0;
    for (int group = 0; group < costs.length && !infeasible; group++) {
      sum += costs[group];
    }
    return sum;
  }

  /** Returns whether a task of this kind has anything to add for the group. */
  public boolean lacks(Accuracy accuracy, int group) {
    return !(accuracy == Accuracy.EXACT ? exact : relaxed).get(group);
  }

  /** Returns whether the candidate is feasible so far, and no group lacks this kind of task. */
  public boolean has(Accuracy accuracy) {
    return !infeasible
        && (accuracy == Accuracy.EXACT ? exact : relaxed).cardinality() == costs.length;
  }
}
