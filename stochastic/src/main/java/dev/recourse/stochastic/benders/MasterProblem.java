package dev.recourse.stochastic.benders;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Cut;
import dev.recourse.engine.tree.Point;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.Core;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import dev.recourse.stochastic.task.SliceResult;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;

/**
 * The master's LP and the cuts on it. Its columns are the first-stage variables, then each group's
 * θ, then one fixed at 1 for the objective's constant.
 *
 * <p>A θ is its group's weighted recourse cost times the number of groups, which keeps it the size
 * of one scenario's cost. The methods here take and return weighted costs.
 */
final class MasterProblem {
  static final String BENDERS = "benders";
  static final String INTEGER_L_SHAPED = "integer-l-shaped";
  static final String FEASIBILITY = "feasibility";
  static final String NO_GOOD = "no-good";

  /** A coefficient this far below a cut's largest is moved to its right side. */
  private static final double NEGLIGIBLE = 1e-11;

  final LpModel lp = new LpModel();
  final BitSet integers = new BitSet();

  private final int variables;
  private final int[] linking;
  private final double[] leastCosts;
  private final int groups;

  /**
   * Builds the master.
   *
   * @param leastCosts for each group, a bound on its cost that holds for every candidate
   */
  MasterProblem(TwoStageModel model, double[] leastCosts, boolean feasibilityOnly) {
    Core core = model.core();
    this.leastCosts = leastCosts;
    variables = core.firstVariables();
    linking = model.linkingVariables().stream().toArray();
    groups = leastCosts.length;
    for (Variable variable : core.variables().subList(0, variables)) {
      double cost = feasibilityOnly ? 0 : core.sense().orient(variable.cost());
      integers.set(lp.addColumn(cost, variable.lower(), variable.upper()), variable.integer());
    }
    for (double least : leastCosts) {
      lp.addColumn(1.0 / groups, least * groups, Double.POSITIVE_INFINITY);
    }
    lp.addColumn(feasibilityOnly ? 0 : core.sense().orient(core.constant()), 1, 1);
    for (Constraint row : core.constraints().subList(0, core.firstConstraints())) {
      lp.addRow(row.terms(), row.lowerAt(row.rightSide()), row.upperAt(row.rightSide()));
    }
  }

  /** Returns the number of first-stage variables. */
  int variables() {
    return variables;
  }

  /** Returns the point's first-stage values, with the integers among them rounded. */
  SparseVector plan(Point point) {
    SparseVector.Builder plan = new SparseVector.Builder();
    for (int column = 0; column < variables; column++) {
      plan.add(column, integers.get(column) ? Math.rint(point.value(column)) : point.value(column));
    }
    return plan.build();
  }

  /** Returns the values of the linking variables alone. */
  SparseVector candidate(IntToDoubleFunction values) {
    SparseVector.Builder candidate = new SparseVector.Builder();
    for (int column : linking) {
      candidate.add(column, values.applyAsDouble(column));
    }
    return candidate.build();
  }

  /** Returns the cost of first-stage values, with the objective's constant. */
  double firstStageCost(IntToDoubleFunction values) {
    double cost = lp.cost(variables + groups);
    for (int column = 0; column < variables; column++) {
      cost += lp.cost(column) * values.applyAsDouble(column);
    }
    return cost;
  }

  /** Returns what the master's cuts say that a group costs at the point. */
  double estimate(Point point, int group) {
    return point.value(variables + group) / groups;
  }

  /** Returns the cut "the group costs at least {@code value + slope·(x − candidate)}". */
  Cut optimalityCut(int group, SparseVector candidate, double value, double[] slope) {
    return onGroup(BENDERS, group, value - candidate.dot(slope), slope.clone());
  }

  /**
   * Returns an integer L-shaped cut (Laporte and Louveaux, 1993) built on the LP cut. It is lifted
   * to the exact cost at the binary candidate, and each flipped variable takes the lift away again.
   */
  Cut integerCut(int group, SparseVector candidate, double relaxed, double[] slope, double exact) {
    double[] lifted = slope.clone();
    for (int column : linking) {
      lifted[column] += (candidate.at(column) == 1 ? 1 : -1) * (exact - relaxed);
    }
    return onGroup(INTEGER_L_SHAPED, group, exact - candidate.dot(lifted), lifted);
  }

  /** Returns the cut {@code margin + slope·(x − candidate) ≤ 0}. */
  Cut feasibilityCut(SparseVector candidate, SliceResult.Infeasible proof) {
    double[] slope = new double[variables];
    Arrays.setAll(slope, proof.slope()::at);
    double constant = proof.margin() - candidate.dot(slope);
    double largest = Math.max(proof.margin(), largest(slope));
    // Rounding must not cut off a candidate that lies exactly on the boundary.
    constant -= Tolerances.NOISE * largest * (linking.length + 1);
    constant = simplify(constant, slope, 0);
    Arrays.setAll(slope, column -> slope[column] / largest);
    return Cut.atMost(FEASIBILITY, SparseVector.of(slope), -constant / largest);
  }

  /** Returns the cut that excludes one binary candidate and nothing else. */
  Cut noGoodCut(SparseVector candidate) {
    SparseVector flips = candidate(column -> 1 - 2 * candidate.at(column));
    return Cut.atLeast(NO_GOOD, flips, 1 - candidate.size());
  }

  private Cut onGroup(String family, int group, double constant, double[] slope) {
    double rightSide = simplify(constant, slope, leastCosts[group]);
    SparseVector.Builder terms = new SparseVector.Builder();
    for (int column : linking) {
      terms.add(column, -slope[column] * groups);
    }
    return Cut.atLeast(family, terms.add(variables + group, 1).build(), rightSide * groups);
  }

  /**
   * Rewrites {@code constant + slope·x}, and returns the new constant. At binary x it stays the
   * same wherever it is above {@code floor}, and at most {@code floor} elsewhere. No coefficient
   * then exceeds the distance from the function's peak to the floor, which is stronger between
   * binary points. Negligible coefficients go, at the expense of the constant.
   */
  private double simplify(double constant, double[] slope, double floor) {
    double peak = constant;
    for (int column : linking) {
      peak += Math.max(slope[column], 0);
    }
    double reach = Math.max(peak - floor, 0);
    double negligible = NEGLIGIBLE * Math.min(reach, largest(slope));
    for (int column : linking) {
      if (Math.abs(slope[column]) <= negligible) {
        constant += Math.min(slope[column], 0);
        slope[column] = 0;
      } else if (slope[column] > reach) {
        constant += slope[column] - reach;
        slope[column] = reach;
      } else if (slope[column] < -reach) {
        slope[column] = -reach;
      }
    }
    return constant;
  }

  private double largest(double[] slope) {
    double largest = 0;
    for (int column : linking) {
      largest = Math.max(largest, Math.abs(slope[column]));
    }
    return largest;
  }
}
