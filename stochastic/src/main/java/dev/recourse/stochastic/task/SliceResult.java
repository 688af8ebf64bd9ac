package dev.recourse.stochastic.task;

import dev.recourse.engine.lp.SparseVector;
import java.util.OptionalDouble;

/** What the scenarios of one slice say about a candidate x̄. */
public sealed interface SliceResult {
  /**
   * Every scenario's relaxation is feasible, and for all x the slice's recourse costs at least
   * {@code relaxed + slope·(x − x̄)}.
   *
   * @param exact the true cost at x̄, if it was asked for or the relaxations were integral
   */
  record Value(double relaxed, SparseVector slope, OptionalDouble exact) implements SliceResult {}

  /**
   * A scenario has no recourse at x̄, nor at any x with {@code margin + slope·(x − x̄) > 0}. The
   * margin is zero when there is no such cut, as when only the integer program is infeasible.
   */
  record Infeasible(int scenario, double margin, SparseVector slope) implements SliceResult {}

  /** A scenario's recourse cost has no lower limit wherever the recourse is feasible. */
  record Unbounded(int scenario) implements SliceResult {}
}
