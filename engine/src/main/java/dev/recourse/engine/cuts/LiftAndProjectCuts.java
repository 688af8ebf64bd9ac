package dev.recourse.engine.cuts;

import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.tree.Cut;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Lift-and-project cuts from the splits x ≤ ⌊p⌋ or x ≥ ⌈p⌉ on single columns, at any point p.
 *
 * <p>The cut-generating LP is solved in Bonami's form (2012), which is no larger than the model.
 * With f the fractional part of the column, it looks for a point p + d/f on the upper side such
 * that p − d/(1 − f) is in the polyhedron too, and maximises the column's d. If that falls short of
 * f·(1 − f), the dual values weight the rows into a sum whose rounding cuts p off.
 */
public final class LiftAndProjectCuts {
  public static final String FAMILY = "lift-and-project";

  /** The share of f·(1 − f) by which the LP must fall short. */
  private static final double SHORTFALL = 1e-3;

  private final SeparationProblem problem;
  private final SupportSubspace support;
  private final MixedIntegerRounding rounding;

  private LiftAndProjectCuts(SeparationProblem problem) {
    this.problem = problem;
    support = new SupportSubspace(problem, new double[problem.columns], false);
    rounding = new MixedIntegerRounding(problem);
  }

  /** Returns the cuts from up to {@code most} splits, all of rank one. */
  public static List<Cut> at(SeparationProblem problem, int most, StopSignal stop) {
    LiftAndProjectCuts separator = new LiftAndProjectCuts(problem);
    List<Cut> cuts = new ArrayList<>();
    try (LpSolver lp = new AutoLpSolver(separator.support.model)) {
      for (int column : problem.fractional()) {
        if (cuts.size() < most && problem.room(column) > 0 && !stop.isRaised()) {
          separator.split(column, lp, stop).ifPresent(cuts::add);
        }
      }
    } catch (SolverFailure unclear) {
      // The LP only proposes weights, so a search can do without it.
    }
    return cuts;
  }

  private Optional<Cut> split(int column, LpSolver lp, StopSignal stop) {
    double fraction = problem.value[column] - Math.floor(problem.value[column]);
    LpModel model = support.model;
    for (int place = 0; place < support.columns.length; place++) {
      int other = support.columns[place];
      model.setCost(place, other == column ? -1 : 0);
      // The split column is basic whenever there is a cut, since these bounds are out of reach.
      model.setColumnBounds(
          place,
          other == column ? -1 : -reach(other, 1 - fraction),
          other == column ? 1 : reach(other, fraction));
    }
    for (int place = 0; place < support.rows.length; place++) {
      int variable = problem.columns + support.rows[place];
      model.setRowBounds(place, -reach(variable, 1 - fraction), reach(variable, fraction));
    }
    if (lp.solve(Double.POSITIVE_INFINITY, stop) != LpStatus.OPTIMAL
        || -lp.objective() > (1 - SHORTFALL) * fraction * (1 - fraction)) {
      return Optional.empty();
    }
    double[] weights = new double[support.rows.length];
    Arrays.setAll(weights, row -> -lp.dual(row));
    boolean bounded =
        rounding.load(
            GomoryCuts.weights(problem, weights, row -> support.rows[row]),
            (variable, coefficient) ->
                variable == column
                    ? problem.isNearerUpper(variable)
                    : isUpperBinding(variable, coefficient < 0 ? fraction : 1 - fraction));
    return bounded ? rounding.cut(FAMILY, 1) : Optional.empty();
  }

  /**
   * Returns the upper bound on a variable's d, when the upper side has the weight {@code share}.
   */
  private double reach(int variable, double share) {
    double value = problem.value[variable];
    return problem.room(variable) == 0
        ? 0
        : Math.min(
            share * (problem.upper[variable] - value),
            (1 - share) * (value - problem.lower[variable]));
  }

  private boolean isUpperBinding(int variable, double share) {
    double value = problem.value[variable];
    return share * (problem.upper[variable] - value)
        < (1 - share) * (value - problem.lower[variable]);
  }
}
