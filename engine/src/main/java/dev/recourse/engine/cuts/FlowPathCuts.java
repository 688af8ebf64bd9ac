package dev.recourse.engine.cuts;

import dev.recourse.engine.tree.Cut;
import java.util.Optional;

/**
 * Flow path inequalities (Van Roy and Wolsey, 1987), which include the (l,S) inequalities of lot
 * sizing, with or without backlog, and the cut-set inequalities of uncapacitated networks.
 *
 * <p>The sums along a path of rows are read as Σ a·t ≥ b, with each t ≥ 0 measured from a bound and
 * with rising demands b. In the cut, whose side is the last demand, a variable either has its
 * largest coefficient a, or is replaced by its set-up column times the rises in demand of the sums
 * in which it has a > 0. It is valid because the last sum in which no replaced variable is set up
 * has its demand met by the others, and every later rise is met by a set-up. No capacity enters it,
 * so a big M does it no harm.
 */
final class FlowPathCuts {
  static final String FAMILY = "flow-path";

  /** A rise below this share of the terms that it came from may be rounding error. */
  private static final double LEAST_RISE = 1e-6;

  /** The least violation, as a share of the demand, that is worth a cut. */
  private static final double LEAST_VIOLATION = 1e-3;

  private final SeparationProblem problem;
  private final VariableBounds bounds;
  private final int sign;
  private final AggregatedRow cut;

  /** The variables that have had a positive coefficient, and for each its largest and its rises. */
  private final int[] supplies;

  private final double[] largest;
  private final double[] rises;
  private int supplyCount;
  private double demand;
  private double size;

  /** Reads each sum as "{@code sign} times the sum is at least zero". */
  FlowPathCuts(SeparationProblem problem, VariableBounds bounds, int sign) {
    this.problem = problem;
    this.bounds = bounds;
    this.sign = sign;
    cut = new AggregatedRow(problem.model);
    supplies = new int[problem.value.length];
    largest = new double[supplies.length];
    rises = new double[supplies.length];
  }

  /** Starts a new path. */
  void clear() {
    while (supplyCount > 0) {
      int variable = supplies[--supplyCount];
      largest[variable] = 0;
      rises[variable] = 0;
    }
    demand = 0;
    size = 0;
  }

  /** Takes the path's next sum, and returns the cut of the path so far if that is violated. */
  Optional<Cut> extend(RowCombination sum) {
    double next = 0;
    double nextSize = 0;
    for (int term = 0; term < sum.terms(); term++) {
      int variable = sum.variable(term);
      double coefficient = sign * sum.coefficient(variable);
      if (coefficient != 0) {
        next -= coefficient * origin(variable);
        nextSize += Math.abs(coefficient * origin(variable));
      }
    }
    if (!(next - demand > LEAST_RISE * nextSize)) {
      return Optional.empty();
    }
    for (int term = 0; term < sum.terms(); term++) {
      int variable = sum.variable(term);
      double coefficient = sign * direction(variable) * sum.coefficient(variable);
      if (coefficient > 0 && problem.lower[variable] < problem.upper[variable]) {
        if (largest[variable] == 0) {
          supplies[supplyCount++] = variable;
        }
        largest[variable] = Math.max(largest[variable], coefficient);
        rises[variable] += next - demand;
      }
    }
    demand = next;
    size += nextSize;
    return isViolated() ? build() : Optional.empty();
  }

  private boolean isViolated() {
    double supply = 0;
    for (int place = 0; place < supplyCount; place++) {
      int variable = supplies[place];
      supply +=
          isReplaced(variable)
              ? rises[variable] * problem.value[bounds.setUp(variable)]
              : coefficient(variable) * distance(variable);
    }
    return supply < (1 - LEAST_VIOLATION) * demand;
  }

  private Optional<Cut> build() {
    cut.clear();
    double upper = -demand;
    double cutSize = size;
    for (int place = 0; place < supplyCount; place++) {
      int variable = supplies[place];
      if (isReplaced(variable)) {
        cut.add(bounds.setUp(variable), -rises[variable]);
      } else {
        double coefficient = -direction(variable) * coefficient(variable);
        cut.add(variable, coefficient);
        upper += coefficient * origin(variable);
        cutSize += Math.abs(coefficient * origin(variable));
      }
    }
    return SafeCut.atMost(FAMILY, problem, cut, upper, cutSize);
  }

  /** An integer variable is its own set-up, so it can take the smaller of its two coefficients. */
  private double coefficient(int variable) {
    return problem.integer[variable]
        ? Math.min(largest[variable], rises[variable])
        : largest[variable];
  }

  private boolean isReplaced(int variable) {
    int setUp = bounds.setUp(variable);
    return setUp >= 0
        && rises[variable] * problem.value[setUp] <= coefficient(variable) * distance(variable);
  }

  /** Returns 1 for a variable that is measured from its lower bound, and −1 from its upper. */
  private int direction(int variable) {
    return bounds.setUp(variable) < 0 && problem.isNearerUpper(variable) ? -1 : 1;
  }

  private double origin(int variable) {
    return direction(variable) > 0 ? problem.lower[variable] : problem.upper[variable];
  }

  private double distance(int variable) {
    return Math.abs(problem.value[variable] - origin(variable));
  }
}
