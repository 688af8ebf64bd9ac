package dev.recourse.engine.cuts;

import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.lp.Basis;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.lp.TableauRows;
import dev.recourse.engine.simplex.ResidentLp;
import dev.recourse.engine.tree.Cut;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;

/** Gomory's mixed-integer cuts, from the tableau rows of fractional columns. */
public final class GomoryCuts {
  public static final String FAMILY = "gomory";

  /** A weight this far below the largest is noise. */
  private static final double NOISE = 1e-11;

  /** No variable counts as farther from its bounds than this. */
  private static final double FAR = 1e30;

  /**
   * Each tableau row takes a pass over the LP's rows. A round at a vertex reads this many in all.
   */
  private static final int VERTEX_EFFORT = 1_000_000;

  private GomoryCuts() {}

  /** Returns cuts from up to {@code most} rows of the LP whose optimum is the point. */
  static List<Cut> atVertex(SeparationProblem problem, LpSolver lp, int most) {
    int tries = 1 + VERTEX_EFFORT / (1 + lp.model().rows());
    return fromTableau(problem, lp, column -> column, row -> row, most, tries);
  }

  /**
   * Returns cuts of rank one at a point that need not be a vertex, from two bases chosen among the
   * variables that are off their bounds, as Dash and Goycoolea (2010) choose them.
   *
   * @param most the cuts to take from each basis
   * @param random varies the choice from call to call
   */
  public static List<Cut> atPoint(
      SeparationProblem problem, int most, RandomGenerator random, StopSignal stop) {
    List<Cut> cuts = new ArrayList<>(atVertexOfFace(problem, most, stop));
    cuts.addAll(inGreedyBasis(problem, most, random));
    return cuts;
  }

  /** Uses the basis of the cheapest vertex of the smallest face that contains the point. */
  private static List<Cut> atVertexOfFace(SeparationProblem problem, int most, StopSignal stop) {
    SupportSubspace support = new SupportSubspace(problem, new double[problem.columns], false);
    LpModel steps = support.model;
    for (int place = 0; place < support.columns.length; place++) {
      int column = support.columns[place];
      steps.setCost(place, problem.model.cost(column));
      steps.setColumnBounds(
          place,
          problem.lower[column] - problem.value[column],
          problem.upper[column] - problem.value[column]);
    }
    for (int place = 0; place < support.rows.length; place++) {
      int variable = problem.columns + support.rows[place];
      boolean tight = problem.room(variable) == 0;
      steps.setRowBounds(
          place,
          tight ? 0 : problem.lower[variable] - problem.value[variable],
          tight ? 0 : problem.upper[variable] - problem.value[variable]);
    }
    try (LpSolver lp = new AutoLpSolver(steps)) {
      return lp.solve(Double.POSITIVE_INFINITY, stop) == LpStatus.OPTIMAL
          ? fromTableau(
              problem,
              lp,
              column -> support.columns[column],
              row -> support.rows[row],
              most,
              problem.columns)
          : List.of();
    } catch (SolverFailure unclear) {
      // The LP only proposes weights, so a search can do without it.
      return List.of();
    }
  }

  /** Builds a basis from the fractional columns, and then those farthest from their bounds. */
  private static List<Cut> inGreedyBasis(
      SeparationProblem problem, int most, RandomGenerator random) {
    double[] priority = new double[problem.columns];
    Arrays.setAll(
        priority, column -> Math.min(problem.room(column), FAR) * random.nextDouble(1, 3));
    int[] splits = problem.fractional();
    for (int rank = 0; rank < splits.length; rank++) {
      priority[splits[rank]] = FAR * (3 + splits.length - rank);
    }
    SupportSubspace support = new SupportSubspace(problem, priority, true);
    if (!support.isSmall()) {
      return List.of();
    }
    List<Basis.State> states = new ArrayList<>();
    states.addAll(Collections.nCopies(support.columns.length, Basis.State.BASIC));
    states.addAll(Collections.nCopies(support.rows.length, Basis.State.AT_LOWER));
    try (LpSolver lp = new ResidentLp(support.model)) {
      // Reading the basis makes it regular, by dropping each column that depends on earlier ones.
      lp.setBasis(new Basis(states));
      Basis unused = lp.basis();
      return fromTableau(
          problem,
          lp,
          column -> support.columns[column],
          row -> support.rows[row],
          most,
          problem.columns);
    }
  }

  /** Renumbers row weights as the problem's rows, and drops those that are rounding noise. */
  static SparseVector weights(SeparationProblem problem, double[] weights, IntUnaryOperator rowOf) {
    double largest = 0;
    double[] sizes = new double[weights.length];
    for (int row = 0; row < weights.length; row++) {
      if (weights[row] != 0) {
        sizes[row] = Math.abs(weights[row]) * problem.model.largestEntry(rowOf.applyAsInt(row));
        largest = Math.max(largest, sizes[row]);
      }
    }
    SparseVector.Builder kept = new SparseVector.Builder();
    for (int row = 0; row < weights.length; row++) {
      if (sizes[row] > NOISE * largest) {
        kept.add(rowOf.applyAsInt(row), weights[row]);
      }
    }
    return kept.build();
  }

  private static List<Cut> fromTableau(
      SeparationProblem problem,
      LpSolver lp,
      IntUnaryOperator columnOf,
      IntUnaryOperator rowOf,
      int most,
      int tries) {
    TableauRows tableau = lp.tableau().orElse(null);
    if (tableau == null) {
      return List.of();
    }
    int[] positions = new int[problem.columns];
    Arrays.fill(positions, -1);
    double[] weights = new double[lp.model().rows()];
    for (int position = 0; position < weights.length; position++) {
      int variable = tableau.basicVariable(position);
      if (variable < lp.model().columns()) {
        positions[columnOf.applyAsInt(variable)] = position;
      }
    }
    MixedIntegerRounding rounding = new MixedIntegerRounding(problem);
    List<Cut> cuts = new ArrayList<>();
    for (int column : problem.fractional()) {
      if (positions[column] >= 0 && cuts.size() < most && tries-- > 0) {
        tableau.tableauMultipliers(positions[column], weights);
        if (rounding.load(weights(problem, weights, rowOf))) {
          rounding.cut(FAMILY, 1).ifPresent(cuts::add);
        }
      }
    }
    return cuts;
  }
}
