package dev.recourse.stochastic.decomposition;

import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.Tolerances;
import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.ProofLps;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Cut;
import dev.recourse.stochastic.model.ExtensiveForm;
import dev.recourse.stochastic.recourse.BoundTask;
import dev.recourse.stochastic.recourse.DirectionTask;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Strengthening;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Optional;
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
public final class MasterBounding implements CandidateEvaluation.Listener {
  /** The share of its terms by which the cost must fall along a direction. */
  private static final double CLEAR_DESCENT = 1e-9;

  /**
   * What was found.
   *
   * @param master ready for a search, or none if the model is unbounded as soon as it is feasible
   * @param unboundedScenario one whose own recourse is unbounded, if that is the cause
   */
  public record Boundedness(Optional<MasterProblem> master, OptionalInt unboundedScenario) {}

  private final MasterProblem master;
  private final Set<Cut> cuts = new HashSet<>();
  private SparseVector direction = SparseVector.EMPTY;
  private OptionalInt unbounded = OptionalInt.empty();

  /** How fast the cost changes along the direction, and the summed sizes of that rate's terms. */
  private double rate;

  private double size;

  private MasterBounding(MasterProblem master) {
    this.master = master;
  }

  /**
   * Decides by cuts, or by the LP of the extensive form if rounding errors leave the cuts in doubt.
   *
   * @throws CancellationException if {@code stop} is raised first
   */
  public static Boundedness of(ModelViews views, PassRunner passes, StopSignal stop) {
    Candidate any = new Candidate(SparseVector.EMPTY, views.groups().count());
    double[] leastCosts = new double[views.groups().count()];
    try {
      passes.complete(CandidateEvaluation.whole(views, new BoundTask(), any, NONE), stop);
      Arrays.setAll(leastCosts, any::bound);
      MasterProblem master =
          new MasterProblem(views.model(), leastCosts, views.groups().blocks(), false);
      return new MasterBounding(master).cutOffRays(views, passes, stop);
    } catch (NumericalFailure doubt) {
      if (ExtensiveForm.obstacle(views.model()).isPresent()) {
        throw doubt;
      }
      Arrays.fill(leastCosts, Double.NEGATIVE_INFINITY);
      try (ExtensiveLp whole = new ExtensiveLp(views.model(), false)) {
        return new Boundedness(
            isUnbounded(whole.copy(), stop)
                ? Optional.empty()
                : Optional.of(
                    new MasterProblem(views.model(), leastCosts, views.groups().blocks(), false)),
            OptionalInt.empty());
      }
    }
  }

  @Override
  public void groupDone(int group, double relaxed, double[] slope, OptionalDouble exact) {
    for (int entry = 0; entry < direction.size(); entry++) {
      addToRate(direction.value(entry) * slope[direction.index(entry)]);
    }
    add(master.optimalityCut(Strengthening.NONE, group, direction, relaxed, slope));
  }

  @Override
  public void failed(SliceResult result) {
    if (result instanceof SliceResult.Unbounded ray) {
      unbounded = OptionalInt.of(ray.scenario());
    } else {
      add(master.feasibilityCut(direction, (SliceResult.Infeasible) result));
    }
  }

  private Boundedness cutOffRays(ModelViews views, PassRunner passes, StopSignal stop) {
    while (mayBeUnbounded(master.lp) && isUnbounded(master.lp, stop)) {
      double[] ray = steepestRay(stop);
      direction = master.candidate(column -> ray[column]);
      rate = 0;
      size = 0;
      for (int column = 0; column < ray.length; column++) {
        addToRate(master.lp.cost(column) * ray[column]);
      }
      int known = cuts.size();
      Candidate far = new Candidate(direction, views.groups().count());
      passes.complete(CandidateEvaluation.whole(views, new DirectionTask(), far, this), stop);
      if (unbounded.isPresent() || (!far.isInfeasible() && rate < -CLEAR_DESCENT * size)) {
        return new Boundedness(Optional.empty(), unbounded);
      }
      if (cuts.size() == known) {
        throw new NumericalFailure("the cuts do not show whether the model is unbounded");
      }
    }
    return new Boundedness(Optional.of(master), OptionalInt.empty());
  }

  /** Returns whether some column lacks a bound in the direction in which its cost falls. */
  private static boolean mayBeUnbounded(LpModel lp) {
    return IntStream.range(0, lp.columns())
        .filter(column -> lp.cost(column) != 0)
        .mapToDouble(column -> lp.cost(column) > 0 ? lp.lower(column) : lp.upper(column))
        .anyMatch(Double::isInfinite);
  }

  private static boolean isUnbounded(LpModel lp, StopSignal stop) {
    try (LpSolver solver = new AutoLpSolver(lp)) {
      return solve(solver, stop) == LpStatus.UNBOUNDED;
    }
  }

  /** Returns the first-stage part of a ray of the master, with a largest entry of one or none. */
  private double[] steepestRay(StopSignal stop) {
    LpModel directions = ProofLps.steepestDirection(master.lp);
    try (LpSolver solver = new AutoLpSolver(directions)) {
      if (solve(solver, stop) != LpStatus.OPTIMAL) {
        throw new NumericalFailure("an unbounded master has no direction of descent");
      }
      double[] ray = new double[master.variables()];
      for (int column = 0; column < ray.length; column++) {
        double value = Math.min(directions.upper(column), solver.value(column));
        ray[column] = Math.max(directions.lower(column), value);
      }
      double largest = Arrays.stream(ray).map(Math::abs).max().orElse(0);
      return Arrays.stream(ray)
          .map(value -> Math.abs(value) > Tolerances.NOISE ? value / largest : 0)
          .toArray();
    }
  }

  private static LpStatus solve(LpSolver solver, StopSignal stop) {
    LpStatus status = solver.solve(Double.POSITIVE_INFINITY, stop);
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
