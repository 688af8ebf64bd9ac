package dev.recourse.engine.lp;

import dev.recourse.engine.StopSignal;

/**
 * Solves one {@link LpModel} again and again as it is edited, each time from the last basis.
 *
 * <p>Answers describe the last solve, and stay readable while only bounds are edited. A solver is
 * for one thread at a time.
 */
public interface LpSolver extends AutoCloseable {
  /** How many pivots are made between looks at a stop signal. */
  int PIVOTS_BETWEEN_CHECKS = 2000;

  /** Returns the model, through which all edits are made. */
  LpModel model();

  /** Solves to the end. */
  default LpStatus solve() {
    return solve(Double.POSITIVE_INFINITY, Integer.MAX_VALUE);
  }

  /** Solves, and returns {@code ITERATION_LIMIT} only if {@code stop} is raised first. */
  default LpStatus solve(double cutoff, StopSignal stop) {
    LpStatus status;
    do {
      status = solve(cutoff, PIVOTS_BETWEEN_CHECKS);
    } while (status == LpStatus.ITERATION_LIMIT && !stop.isRaised());
    return status;
  }

  /**
   * Solves, and may stop once the optimum is proven to be above {@code cutoff}.
   *
   * @throws dev.recourse.engine.SolverFailure if no answer could be established
   */
  LpStatus solve(double cutoff, int iterationLimit);

  /**
   * Returns the optimum. After {@code CUTOFF} it is a lower bound, and after {@code
   * ITERATION_LIMIT} an estimate. After {@code INFEASIBLE} it is the amount by which the rows,
   * weighted by {@link #dual}, cannot be met: zero if the back end has no such proof.
   */
  double objective();

  double value(int column);

  /**
   * Returns how fast {@link #objective} grows when both bounds of the row move up. After {@code
   * INFEASIBLE} these are the multipliers of a Farkas proof.
   */
  double dual(int row);

  double reducedCost(int column);

  Basis basis();

  /** Starts the next solve from {@code basis}, which is repaired if it is singular. */
  void setBasis(Basis basis);

  /** Returns the variable, numbered as in {@link Basis}, of one row of the optimal tableau. */
  int basicVariable(int position);

  /**
   * Writes the weights, by row, of the sum of the equations "row's left side − row's variable = 0"
   * in which {@code basicVariable(position)} has coefficient 1 and other basic variables have 0.
   */
  void tableauMultipliers(int position, double[] multipliers);

  /** Returns the pivots made so far, over all solves. */
  long iterations();

  /** Returns how many solves were handed to a second back end because the first was in doubt. */
  default long fallbacks() {
    return 0;
  }

  @Override
  void close();
}
