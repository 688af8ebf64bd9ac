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

  private final SeparationProblem space;
  private final SupportSubspace support;
  private final MixedIntegerRounding rounding;

  private LiftAndProjectCuts(SeparationProblem space) {
    this.space = space;
    support = new SupportSubspace(space, new double[space.columns], false);
    rounding = new MixedIntegerRounding(space);
  }

  /** Returns the cuts from up to {@code most} splits, all of rank one. */
  public static List<Cut> at(SeparationProblem space, int most, StopSignal stop) {
    LiftAndProjectCuts search = new LiftAndProjectCuts(space);
    List<Cut> cuts = new ArrayList<>();
    try (LpSolver lp = new AutoLpSolver(search.support.model)) {
      for (int column : space.fractional()) {
        if (cuts.size() < most && space.room(column) > 0 && !stop.isRaised()) {
          search.split(column, lp, stop).ifPresent(cuts::add);
        }
      }
    } catch (SolverFailure unclear) {
      // The LP only proposes weights, so a search can do without it.
    }
    return cuts;
  }

  private Optional<Cut> split(int column, LpSolver lp, StopSignal stop) {
    double fraction = space.value[column] - Math.floor(space.value[column]);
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
      int variable = space.columns + support.rows[place];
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
            GomoryCuts.weights(space, weights, row -> support.rows[row]),
            (variable, coefficient) ->
                variable == column
                    ? space.isNearerUpper(variable)
                    : isUpperBinding(variable, coefficient < 0 ? fraction : 1 - fraction));
    return bounded ? rounding.cut(FAMILY, 1) : Optional.empty();
  }

  /** Returns the most d of a variable, where the upper side has this share of the point. */
  private double reach(int variable, double share) {
    double value = space.value[variable];
    return space.room(variable) == 0
        ? 0
        : Math.min(
            share * (space.upper[variable] - value), (1 - share) * (value - space.lower[variable]));
  }

  private boolean isUpperBinding(int variable, double share) {
    double value = space.value[variable];
    return share * (space.upper[variable] - value) < (1 - share) * (value - space.lower[variable]);
  }
}
