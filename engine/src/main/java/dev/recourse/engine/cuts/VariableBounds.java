package dev.recourse.engine.cuts;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.propagation.VariableBound;
import dev.recourse.engine.tree.Cut;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The variable bounds that matter at one point: for each column, those that are tightest there. */
final class VariableBounds {
  private final SeparationProblem problem;
  private final @Nullable VariableBound[] lower;
  private final @Nullable VariableBound[] upper;
  private final @Nullable VariableBound[] setUp;

  VariableBounds(SeparationProblem problem, List<VariableBound> known) {
    this.problem = problem;
    lower = new VariableBound[problem.value.length];
    upper = new VariableBound[lower.length];
    setUp = new VariableBound[lower.length];
    for (VariableBound bound : known) {
      int column = bound.column();
      @Nullable VariableBound[] tightest = bound.isUpper() ? upper : lower;
      VariableBound rival = tightest[column];
      // Substituting a big M would leave nothing of a row but rounding error.
      if (Math.abs(bound.slope()) <= Tolerances.NO_LIMIT
          && (rival == null || bound.slack(problem.value) < rival.slack(problem.value))) {
        tightest[column] = bound;
      }
      VariableBound other = setUp[column];
      if (isSetUp(bound)
          && (other == null || problem.value[bound.control()] < problem.value[other.control()])) {
        setUp[column] = bound;
      }
    }
  }

  /**
   * Returns the bounds that the model's first rows put on continuous columns. Such a row has one
   * integer column, and its other terms are at least zero, as in x₁ + x₂ ≤ M·y.
   */
  static List<VariableBound> inRows(SeparationProblem problem, int rows) {
    List<VariableBound> bounds = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      collect(problem, row, 1, problem.model.rowUpper(row), bounds);
      collect(problem, row, -1, -problem.model.rowLower(row), bounds);
    }
    return bounds;
  }

  /** Returns the variable's tightest variable bound on one side, if it has any. */
  @Nullable VariableBound tightest(int variable, boolean isUpper) {
    return isUpper ? upper[variable] : lower[variable];
  }

  /**
   * Returns an integer column that is at least one if the variable is above its lower bound, or −1.
   */
  int setUp(int variable) {
    VariableBound bound = setUp[variable];
    return bound == null ? -1 : bound.control();
  }

  /** Returns how far a variable is from its nearest bound of either kind. */
  double room(int variable) {
    double room = Math.min(problem.room(variable), slack(lower[variable]));
    room = Math.min(room, slack(upper[variable]));
    return room <= Tolerances.around(problem.value[variable], Tolerances.FEASIBILITY) ? 0 : room;
  }

  /** Returns the implied-bound cuts, which are the variable bounds that the point violates. */
  List<Cut> violated() {
    List<Cut> cuts = new ArrayList<>();
    AggregatedRow sum = new AggregatedRow(problem.model);
    for (int column = 0; column < problem.columns; column++) {
      for (int sign = -1; sign <= 1; sign += 2) {
        VariableBound bound = tightest(column, sign > 0);
        if (bound != null && slack(bound) < -Tolerances.CLEAR_VIOLATION * Math.abs(bound.slope())) {
          sum.clear();
          sum.add(column, sign);
          sum.add(bound.control(), -sign * bound.slope());
          double size = Math.abs(bound.atZero()) + Math.abs(bound.atOne());
          SafeCut.atMost("implied-bound", problem, sum, sign * bound.atZero(), size)
              .ifPresent(cuts::add);
        }
      }
    }
    return cuts;
  }

  private double slack(@Nullable VariableBound bound) {
    return bound == null ? Double.POSITIVE_INFINITY : bound.slack(problem.value);
  }

  private boolean isSetUp(VariableBound bound) {
    return bound.isUpper()
        && bound.atZero() <= problem.lower[bound.column()]
        && problem.lower[bound.control()] >= 0;
  }

  /** Reads "{@code sign} times the row is at most {@code side}". */
  private static void collect(
      SeparationProblem problem, int row, int sign, double side, List<VariableBound> bounds) {
    LpModel model = problem.model;
    int control = -1;
    double weight = 0;
    int notFromZero = 0;
    for (int entry = 0; entry < model.entries(row) && Double.isFinite(side); entry++) {
      int column = model.entryColumn(row, entry);
      double value = sign * model.entryValue(row, entry);
      if (value != 0 && problem.integer[column]) {
        if (control >= 0) {
          return;
        }
        control = column;
        weight = value;
      } else if (!startsAtZero(problem, column, value)) {
        notFromZero++;
      }
    }
    for (int entry = 0; entry < model.entries(row) && control >= 0; entry++) {
      int column = model.entryColumn(row, entry);
      double value = sign * model.entryValue(row, entry);
      if (value != 0
          && column != control
          && notFromZero == (startsAtZero(problem, column, value) ? 0 : 1)) {
        double atZero = side / value;
        double atOne = (side - weight) / value;
        if (problem.lower[control] == 0 && problem.upper[control] == 1) {
          atZero = withinBound(problem, column, value > 0, atZero);
          atOne = withinBound(problem, column, value > 0, atOne);
        }
        if (atZero != atOne) {
          bounds.add(new VariableBound(column, value > 0, control, atZero, atOne));
        }
      }
    }
  }

  private static boolean startsAtZero(SeparationProblem problem, int column, double value) {
    return value == 0 || (value > 0 ? problem.lower[column] >= 0 : problem.upper[column] <= 0);
  }

  private static double withinBound(
      SeparationProblem problem, int column, boolean isUpper, double bound) {
    return isUpper
        ? Math.min(bound, problem.upper[column])
        : Math.max(bound, problem.lower[column]);
  }
}
