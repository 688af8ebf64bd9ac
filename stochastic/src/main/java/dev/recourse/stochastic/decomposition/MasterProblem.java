package dev.recourse.stochastic.decomposition;

import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.PointCheck;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Cut;
import dev.recourse.engine.tree.FeasibleSolution;
import dev.recourse.engine.tree.LpPoint;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Strengthening;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The master's LP and the cuts on it. Its columns are the first-stage variables, then each group's
 * θ, then a θ for each group and independent block if the recourse has such, and last one fixed at
 * 1 for the objective's constant. A group's θ is at least the sum of those of its blocks.
 *
 * <p>A θ is its group's weighted recourse cost times the number of groups, which keeps it the size
 * of one scenario's cost. The methods here take and return weighted costs.
 */
public final class MasterProblem {
  public static final String INTEGER_L_SHAPED = "integer-l-shaped";
  public static final String FEASIBILITY = "feasibility";
  public static final String NO_GOOD = "no-good";

  /** A coefficient this far below a cut's largest is moved to its right side. */
  private static final double NEGLIGIBLE = 1e-11;

  /**
   * A feasibility cut is divided by its largest coefficient, but by no more than this many times
   * its ordinary terms. Divided by a big M, its violation would fall below every tolerance.
   */
  private static final double STEEPEST_UNIT = 1e3;

  public final LpModel lp = new LpModel();
  public final BitSet integers = new BitSet();

  private final TwoStageModel model;
  private final LpModel withoutCuts;
  private final List<Variable> firstStage;
  private final int variables;
  private final int[] linking;
  private final double[] leastCosts;
  private final int groups;
  private final int blocks;
  private final double leastBlockCost;
  private final boolean binary;
  private final boolean feasibilityOnly;

  /**
   * Builds the master.
   *
   * @param leastCosts for each group, a bound on its cost that holds for every candidate, or minus
   *     infinity
   */
  public MasterProblem(TwoStageModel model, double[] leastCosts, boolean feasibilityOnly) {
    this(model, leastCosts, 0, feasibilityOnly);
  }

  /** Builds a master that also takes cuts on so many independent blocks of each group. */
  public MasterProblem(
      TwoStageModel model, double[] leastCosts, int blocks, boolean feasibilityOnly) {
    this.blocks = blocks;
    leastBlockCost = blocks > 0 && model.hasNoNegativeRecourseCost() ? 0 : Double.NEGATIVE_INFINITY;
    CoreModel core = model.core();
    this.model = model;
    this.leastCosts = leastCosts;
    this.feasibilityOnly = feasibilityOnly;
    variables = core.firstVariables();
    linking = model.linkingVariables().stream().toArray();
    groups = leastCosts.length;
    binary = model.nonBinaryLink().isEmpty();
    firstStage = core.variables().subList(0, variables);
    for (Variable variable : firstStage) {
      double cost = feasibilityOnly ? 0 : core.sense().orient(variable.cost());
      integers.set(lp.addColumn(cost, variable.least(), variable.most()), variable.integer());
    }
    for (double least : leastCosts) {
      lp.addColumn(1.0 / groups, least * groups, Double.POSITIVE_INFINITY);
    }
    for (int theta = 0; theta < groups * blocks; theta++) {
      lp.addColumn(0, leastBlockCost, Double.POSITIVE_INFINITY);
    }
    lp.addColumn(feasibilityOnly ? 0 : core.sense().orient(core.constant()), 1, 1);
    for (Constraint row : core.constraints().subList(0, core.firstConstraints())) {
      lp.addRow(row.terms(), row.lowerAt(row.rightSide()), row.upperAt(row.rightSide()));
    }
    withoutCuts = lp.copy();
    for (int group = 0; group < groups && blocks > 0; group++) {
      SparseVector.Builder terms = new SparseVector.Builder().add(variables + group, 1);
      for (int block = 0; block < blocks; block++) {
        terms.add(variables + theta(group, block), -1);
      }
      lp.addRow(terms.build(), 0, Double.POSITIVE_INFINITY);
    }
  }

  /** Returns a copy with the rows added so far. It is made before a search, which edits the LP. */
  public MasterProblem copy() {
    MasterProblem copy = new MasterProblem(model, leastCosts, blocks, feasibilityOnly);
    for (int row = copy.lp.rows(); row < lp.rows(); row++) {
      copy.lp.addRow(lp.row(row), lp.rowLower(row), lp.rowUpper(row));
    }
    return copy;
  }

  /** Gives the integers the bounds that a search has left another master with, and returns this. */
  public MasterProblem narrowedAs(MasterProblem other) {
    integers.stream()
        .forEach(
            column -> lp.setColumnBounds(column, other.lp.lower(column), other.lp.upper(column)));
    return this;
  }

  /** Returns the number of columns up to the constant. Those of a retained scenario may follow. */
  public int ownColumns() {
    return withoutCuts.columns();
  }

  /** Returns the number of first-stage variables. */
  public int variables() {
    return variables;
  }

  /** Returns whether every linking variable is binary. */
  public boolean isBinary() {
    return binary;
  }

  /** Returns whether all costs are taken as zero, so that any plan will do. */
  public boolean isFeasibilityOnly() {
    return feasibilityOnly;
  }

  /** Returns first-stage values within their bounds, with the integers among them rounded. */
  public SparseVector plan(IntToDoubleFunction values) {
    SparseVector.Builder plan = new SparseVector.Builder();
    for (int column = 0; column < variables; column++) {
      Variable variable = firstStage.get(column);
      double value =
          Math.max(variable.least(), Math.min(variable.most(), values.applyAsDouble(column)));
      plan.add(column, variable.integer() ? Math.rint(value) : value);
    }
    return plan.build();
  }

  /** Returns a copy of the LP as it was before any cut, without its costs. */
  public LpModel costlessFirstStage() {
    return withoutCuts.withoutCosts();
  }

  /** Returns whether a plan, whose integers are whole, keeps to the first stage's own rows. */
  public boolean admits(SparseVector plan) {
    return PointCheck.cost(withoutCuts, plan.dense(withoutCuts.columns()))
        < Double.POSITIVE_INFINITY;
  }

  /** Offers a plan whose true cost is known, unless the first stage does not admit it. */
  public void offer(SparseVector plan, double cost, SearchContext search) {
    if (cost < search.incumbent().map(FeasibleSolution::objective).orElse(Double.POSITIVE_INFINITY)
        && admits(plan)) {
      search.offer(new FeasibleSolution(plan, cost));
    }
  }

  /** Returns the values of the linking variables alone. */
  public SparseVector candidate(IntToDoubleFunction values) {
    SparseVector.Builder candidate = new SparseVector.Builder();
    for (int column : linking) {
      candidate.add(column, values.applyAsDouble(column));
    }
    return candidate.build();
  }

  /** Returns the cost of first-stage values, with the objective's constant. */
  public double firstStageCost(IntToDoubleFunction values) {
    double cost = lp.cost(variables + thetas());
    for (int column = 0; column < variables; column++) {
      cost += lp.cost(column) * values.applyAsDouble(column);
    }
    return cost;
  }

  public int groups() {
    return groups;
  }

  /** Returns how many independent blocks of each group have a θ, which may be none. */
  public int blocks() {
    return blocks;
  }

  /** Returns the number of θ. The first are the groups', each under its group's number. */
  public int thetas() {
    return groups * (1 + blocks);
  }

  /** Returns the number of the θ of a group's block. */
  public int theta(int group, int block) {
    return groups + group * blocks + block;
  }

  /** Returns a bound on the cost under one θ that holds for every candidate, or minus infinity. */
  public double leastCost(int theta) {
    return theta < groups ? leastCosts[theta] : leastBlockCost;
  }

  /** Returns what the master's cuts say that a group costs at the point. */
  public double estimate(LpPoint point, int group) {
    return point.value(variables + group) / groups;
  }

  /** Returns what a cut on a θ says of the cost under that θ at first-stage values. */
  public double estimate(Cut cut, double[] values) {
    SparseVector terms = cut.terms();
    double theta = cut.lower();
    for (int entry = 0; entry < terms.size() - 1; entry++) {
      theta -= terms.value(entry) * values[terms.index(entry)];
    }
    return theta / groups;
  }

  /**
   * Returns the cut "the cost under this θ is at least {@code value + slope·(x − candidate)}",
   * which is counted under the strengthening that gave it.
   */
  public Cut optimalityCut(
      Strengthening source, int theta, SparseVector candidate, double value, double[] slope) {
    return onTheta(source.family(), theta, candidate, value, slope.clone());
  }

  /**
   * Returns an integer L-shaped cut (Laporte and Louveaux, 1993) built on the LP cut. It is lifted
   * to the exact cost at the binary candidate, and each flipped variable takes the lift away again.
   */
  public Cut integerCut(
      int group, SparseVector candidate, double relaxed, double[] slope, double exact) {
    double[] lifted = slope.clone();
    for (int column : linking) {
      lifted[column] += (candidate.at(column) == 1 ? 1 : -1) * (exact - relaxed);
    }
    return onTheta(INTEGER_L_SHAPED, group, candidate, exact, lifted);
  }

  /** Returns the cut {@code margin + slope·(x − candidate) ≤ 0}. */
  public Cut feasibilityCut(SparseVector candidate, SliceResult.Infeasible proof) {
    double[] slope = proof.slope().dense(variables);
    double largest =
        binary || largest(slope) == 0
            ? Math.max(Math.abs(proof.margin()), largest(slope))
            : largest(slope);
    if (largest == 0) {
      throw new NumericalFailure("an infeasible scenario came with no proof");
    }
    double continuous = 0;
    for (int column : linking) {
      continuous = Math.max(continuous, integers.get(column) ? 0 : Math.abs(slope[column]));
    }
    double ordinary = Math.max(continuous, Math.abs(proof.margin()));
    double unit = ordinary > 0 ? Math.min(largest, STEEPEST_UNIT * ordinary) : largest;
    // Rounding must not cut off a binary candidate that lies exactly on the boundary.
    double safety =
        binary ? Tolerances.NOISE * unit * (linking.length + 1) + Tolerances.ROUNDING * largest : 0;
    double constant = simplify(candidate, proof.margin() - safety, slope, 0);
    Arrays.setAll(slope, column -> slope[column] / unit);
    return Cut.atMost(FEASIBILITY, SparseVector.of(slope), -constant / unit);
  }

  /** Returns the cut that excludes one binary candidate and nothing else. */
  public Cut noGoodCut(SparseVector candidate) {
    SparseVector flips = candidate(column -> 1 - 2 * candidate.at(column));
    return Cut.atLeast(NO_GOOD, flips, 1 - candidate.size());
  }

  private Cut onTheta(
      String family, int theta, SparseVector candidate, double value, double[] slope) {
    double rightSide = simplify(candidate, value, slope, leastCost(theta));
    SparseVector.Builder terms = new SparseVector.Builder();
    for (int column : linking) {
      terms.add(column, -slope[column] * groups);
    }
    return Cut.atLeast(family, terms.add(variables + theta, 1).build(), rightSide * groups);
  }

  /**
   * Rewrites {@code value + slope·(x − candidate)} as a constant, which it returns, plus {@code
   * slope·x}. A negligible coefficient goes at the expense of the constant, or where its variable
   * has no bound to go by, as rounding noise.
   */
  private double simplify(SparseVector candidate, double value, double[] slope, double floor) {
    double constant =
        binary ? tighten(candidate, value, slope, floor) : value - candidate.dot(slope);
    double largest = largest(slope);
    for (int column : linking) {
      Variable variable = firstStage.get(column);
      double size = Math.abs(slope[column]);
      double bound = slope[column] > 0 ? variable.least() : variable.most();
      boolean near = Math.abs(bound - candidate.at(column)) <= 1;
      if (size
          <= Math.min(Tolerances.VIOLATION, (near ? NEGLIGIBLE : Tolerances.NOISE) * largest)) {
        constant += slope[column] * (near ? bound : candidate.at(column));
        slope[column] = 0;
      }
    }
    return constant;
  }

  /**
   * Rewrites the same function, and returns its constant. At binary x it stays the same wherever it
   * is above {@code floor}, and at most {@code floor} elsewhere. No coefficient then exceeds the
   * distance from the function's peak to the floor, which is stronger between binary points.
   */
  private double tighten(SparseVector candidate, double value, double[] slope, double floor) {
    // Measured from the candidate, a slope of the size of a big M never has to cancel.
    double peak = value;
    for (int column : linking) {
      peak += slope[column] * ((slope[column] > 0 ? 1 : 0) - candidate.at(column));
    }
    double reach = Math.max(peak - floor, 0);
    double constant = peak;
    for (int column : linking) {
      slope[column] = Math.max(-reach, Math.min(reach, slope[column]));
      constant -= Math.max(slope[column], 0);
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
