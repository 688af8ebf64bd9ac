package dev.recourse.stochastic.task;

import dev.recourse.engine.lp.SparseVector;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** What the scenarios of one slice say about a candidate x̄. */
public sealed interface SliceResult {
  /** Returns whether a scenario is infeasible or unbounded, which leaves the rest unanswered. */
  default boolean isFailure() {
    return this instanceof Infeasible || this instanceof Unbounded;
  }

  /**
   * Every scenario's relaxation is feasible, and for all feasible x the slice's recourse costs at
   * least {@code relaxed + slope·(x − x̄)}.
   *
   * @param exact the true cost at x̄, if it was asked for or the relaxations were integral
   */
  record Value(double relaxed, SparseVector slope, OptionalDouble exact) implements SliceResult {}

  /**
   * A scenario has no recourse at x̄, nor at any x with {@code margin + slope·(x − x̄) > 0}. The
   * margin is zero when there is no such cut, as when only the integer program is infeasible. For a
   * {@code DIRECTION} task the recourse ends somewhere along x̄, and the margin has any sign.
   */
  record Infeasible(int scenario, double margin, SparseVector slope) implements SliceResult {}

  /** A scenario's recourse cost has no lower limit wherever the recourse is feasible. */
  record Unbounded(int scenario) implements SliceResult {}

  /** The answer to a {@code COMMON_CUT} task: a cut, if the slice's relaxations violate one. */
  record Separated(Optional<CommonCut> cut) implements SliceResult {}

  /** The answer to a {@code LAGRANGIAN} task, for each scenario of the slice in order. */
  record Optima(List<Optimum> optima) implements SliceResult {}

  /** An optimal point; or any feasible one, and a ray along which the objective falls. */
  record Optimum(ScenarioPoint point, Optional<ScenarioPoint> ray) {}

  /**
   * The answer to a {@code COSTS} or {@code FORESIGHT} task, for each scenario of the slice in
   * order. An infeasible one costs infinity, and an unbounded one minus that.
   */
  record Each(List<Double> costs) implements SliceResult {}

  /**
   * The answer to a {@code WHOLE_PROBLEM} task.
   *
   * @param objective of the plan, or infinity if there is none
   * @param bound no plan costs less; minus infinity if nothing is proven
   * @param cuts how many each family gave
   */
  record Solved(
      Ending ending,
      String method,
      SparseVector plan,
      double objective,
      double bound,
      long nodes,
      long iterations,
      Map<String, Long> cuts,
      double seconds)
      implements SliceResult {
    public boolean hasPlan() {
      return Double.isFinite(objective);
    }
  }

  /** How the solve of a whole problem ended. */
  enum Ending {
    OPTIMAL,
    INFEASIBLE,
    UNBOUNDED,
    TIME_LIMIT,
    NODE_LIMIT,
    NUMERICAL_LIMIT
  }
}
