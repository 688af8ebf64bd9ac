package dev.recourse.stochastic.task;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.scaling.Units;

/**
 * The row {@code lower ≤ terms·x ≤ upper}, which a branch adds.
 *
 * @param scenario the one in which it holds, or {@link #EVERY_SCENARIO}
 * @param terms indexed by the core's variables. A row with several terms has only first-stage
 *     variables, and holds in every scenario.
 */
public record BranchingRow(int scenario, SparseVector terms, double lower, double upper) {
  public static final int EVERY_SCENARIO = -1;

  /** Returns bounds on one variable. */
  public static BranchingRow on(int scenario, int variable, double lower, double upper) {
    return new BranchingRow(scenario, SparseVector.EMPTY.with(variable, 1), lower, upper);
  }

  /** Returns the variable whose bounds these are, or −1 for any other row. */
  public int variable() {
    return terms.size() == 1 && terms.value(0) == 1 ? terms.index(0) : -1;
  }

  public boolean holdsIn(int other) {
    return scenario == EVERY_SCENARIO || scenario == other;
  }

  public BranchingRow in(Units units) {
    double unit = variable() < 0 ? 1 : units.column(variable());
    return new BranchingRow(scenario, units.terms(terms, unit), lower * unit, upper * unit);
  }
}
