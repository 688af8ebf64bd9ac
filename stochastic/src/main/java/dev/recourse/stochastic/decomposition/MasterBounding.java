package dev.recourse.stochastic.decomposition;

import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.Tolerances;
import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.ProofLps;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Cut;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Task;
import java.util.Arrays;
import java.util.HashSet;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;

/**
 * Builds a master whose LP is not unbounded, or finds that the model's relaxation has a ray of
 * descent.
 *
 * <p>One pass with the first stage left free gives each θ a lower bound, where there is one. While
 * the master is still unbounded, the recourse is asked about the direction in which it is. Either
 * the cuts from there close that direction, or the true cost falls along it too. There are finitely
 * many such cuts.
 */
public final class MasterBounding implements CandidateEvaluation.Findings {
  /** The share of its terms by which the cost must fall along a direction. */
  private static final double CLEAR_DESCENT = 1e-9;

  /** What was found. */
  public sealed interface Ground {}

  /** The master, ready for a search. */
  public record Bounded(MasterProblem master) implements Ground {}

  /**
   * The model is unbounded if it is feasible.
   *
   * @param scenario one whose own recourse is unbounded, if that is the cause
   */
  public record Descending(OptionalInt scenario) implements Ground {}

  private final Run run;
  private final MasterProblem master;
  private final Set<Cut> cuts = new HashSet<>();
  private SparseVector direction = SparseVector.EMPTY;
  private OptionalInt unbounded = OptionalInt.empty();

  /** How fast the cost changes along the direction, and the summed sizes of that rate's terms. */
  private double rate;

  private double size;

  private MasterBounding(Run run, MasterProblem master) {
    this.run = run;
    this.master = master;
  }

  /**
   * Does so.
   *
   * @throws CancellationException if a limit is reached first
   */
  public static Ground of(Run run) {
    Candidate any = new Candidate(SparseVector.EMPTY, run.groups.count());
    run.complete(
        CandidateEvaluation.whole(run, Task.Kind.BOUND, any, CandidateEvaluation.Findings.IGNORED));
    double[] leastCosts = run.groups.from(0).mapToDouble(any::bound).toArray();
    return new MasterBounding(run, new MasterProblem(run.model, leastCosts, false)).ground();
  }

  @Override
  public void groupDone(int group, double relaxed, double[] slope, OptionalDouble exact) {
    for (int entry = 0; entry < direction.size(); entry++) {
      addToRate(direction.value(entry) * slope[direction.index(entry)]);
    }
    add(master.optimalityCut(group, direction, relaxed, slope));
  }

  @Override
  public void failed(SliceResult result) {
    if (result instanceof SliceResult.Unbounded ray) {
      unbounded = OptionalInt.of(ray.scenario());
    } else {
      add(master.feasibilityCut(direction, (SliceResult.Infeasible) result));
    }
  }

  private Ground ground() {
    while (isUnbounded()) {
      double[] ray = steepestRay();
      direction = master.candidate(column -> ray[column]);
      rate = 0;
      size = 0;
      for (int column = 0; column < ray.length; column++) {
        addToRate(master.lp.cost(column) * ray[column]);
      }
      int known = cuts.size();
      Candidate far = new Candidate(direction, run.groups.count());
      run.complete(CandidateEvaluation.whole(run, Task.Kind.DIRECTION, far, this));
      if (unbounded.isPresent() || (!far.isInfeasible() && rate < -CLEAR_DESCENT * size)) {
        return new Descending(unbounded);
      }
      if (cuts.size() == known) {
        throw new NumericalFailure("the cuts do not show whether the model is unbounded");
      }
    }
    return new Bounded(master);
  }

  private boolean isUnbounded() {
    LpModel lp = master.lp;
    if (IntStream.range(0, lp.columns())
        .noneMatch(
            column ->
                lp.cost(column) != 0
                    && Double.isInfinite(
                        lp.cost(column) > 0 ? lp.lower(column) : lp.upper(column)))) {
      return false;
    }
    try (LpSolver solver = new AutoLpSolver(lp)) {
      return solve(solver) == LpStatus.UNBOUNDED;
    }
  }

  /** Returns the first-stage part of a ray of the master, with a largest entry of one or none. */
  private double[] steepestRay() {
    LpModel directions = ProofLps.steepestDirection(master.lp);
    try (LpSolver solver = new AutoLpSolver(directions)) {
      if (solve(solver) != LpStatus.OPTIMAL) {
        throw new NumericalFailure("an unbounded master has no direction of descent");
      }
      double[] ray = new double[master.variables()];
      Arrays.setAll(
          ray,
          column ->
              Math.max(
                  directions.lower(column),
                  Math.min(directions.upper(column), solver.value(column))));
      double largest = Arrays.stream(ray).map(Math::abs).max().orElse(0);
      return Arrays.stream(ray)
          .map(value -> Math.abs(value) > Tolerances.NOISE ? value / largest : 0)
          .toArray();
    }
  }

  private LpStatus solve(LpSolver solver) {
    LpStatus status = solver.solve(Double.POSITIVE_INFINITY, run.limits);
    if (status == LpStatus.ITERATION_LIMIT) {
      throw new CancellationException();
    }
    return status;
  }

  private void addToRate(double term) {
    rate += term;
    size += Math.abs(term);
  }

  /** The cut is a row of the master's own, so that it is never dropped. */
  private void add(Cut cut) {
    if (cuts.add(cut)) {
      master.lp.addRow(cut.terms(), cut.lower(), cut.upper());
    }
  }
}
