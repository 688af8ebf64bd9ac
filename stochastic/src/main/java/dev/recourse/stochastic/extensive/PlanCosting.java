package dev.recourse.stochastic.extensive;

import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.FeasibleSolution;
import dev.recourse.stochastic.decomposition.ExtensiveLp;
import dev.recourse.stochastic.decomposition.MasterProblem;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;

/**
 * Costs the first stage of a solution of the extensive form, scenario by scenario. That gives the
 * true value of one that was found within a gap, and checks the solver's answer.
 */
final class PlanCosting {
  /** How long the costing may go on after a limit is reached. */
  private static final long GRACE_NANOS = 1_000_000_000L;

  private final ExtensiveLp whole;
  private final MasterProblem master;
  private final BiFunction<SparseVector, StopSignal, FeasibleSolution> trueCost;
  private final StopSignal limits;
  private OptionalLong deadline = OptionalLong.empty();

  /** A solver often improves only the second stage, and the plan then needs no second costing. */
  private Optional<FeasibleSolution> last = Optional.empty();

  PlanCosting(
      ExtensiveLp whole,
      MasterProblem master,
      BiFunction<SparseVector, StopSignal, FeasibleSolution> trueCost,
      StopSignal limits) {
    this.whole = whole;
    this.master = master;
    this.trueCost = trueCost;
    this.limits = limits;
  }

  /** Returns the solution's first stage and its cost, if it is feasible. */
  Optional<FeasibleSolution> truePlan(FeasibleSolution found) {
    double claimed = found.objective() / whole.scale;
    SparseVector rounded = master.plan(found.values()::at);
    FeasibleSolution plan = new FeasibleSolution(rounded, Double.NaN);
    try {
      plan = costed(rounded);
      if (plan.objective() > claimed + Tolerances.around(claimed, Tolerances.CHECK)) {
        // Its value relies on the solver's tolerance, unlike the best plan with the same integers.
        FeasibleSolution first = plan;
        plan =
            whole
                .bestWith(found.values()::at, this::isPastGrace)
                .map(values -> costed(master.plan(values)))
                .filter(other -> other.objective() < first.objective())
                .orElse(plan);
      }
    } catch (CancellationException | NumericalFailure noAnswer) {
      if (Double.isNaN(plan.objective())) {
        plan = new FeasibleSolution(rounded, attainedBy(found.values()));
      }
    }
    return Optional.of(plan).filter(feasible -> Double.isFinite(feasible.objective()));
  }

  /** Returns the cost with the solver's own second stage, or infinity if that breaks a row. */
  double attainedBy(SparseVector solution) {
    double[] values = solution.dense(whole.lp.columns());
    return whole.costOfRounded(column -> values[column]) / whole.scale;
  }

  private FeasibleSolution costed(SparseVector plan) {
    if (last.filter(known -> known.values().equals(plan)).isEmpty()) {
      last = Optional.of(trueCost.apply(plan, this::isPastGrace));
    }
    return last.orElseThrow();
  }

  private boolean isPastGrace() {
    if (deadline.isEmpty() && limits.isRaised()) {
      deadline = OptionalLong.of(System.nanoTime() + GRACE_NANOS);
    }
    return deadline.isPresent() && System.nanoTime() - deadline.getAsLong() > 0;
  }
}
