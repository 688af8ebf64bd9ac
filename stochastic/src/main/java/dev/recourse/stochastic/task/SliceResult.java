package dev.recourse.stochastic.task;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.scaling.Units;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * What the scenarios of one slice say about a candidate x̄. Each answer is a record, which is sent
 * as the field of its name in the message {@code SliceAnswer}.
 */
public interface SliceResult {
  /** Returns whether a scenario is infeasible or unbounded, which leaves the rest unanswered. */
  default boolean isFailure() {
    return this instanceof Infeasible || this instanceof Unbounded;
  }

  /** Returns whether it has as many numbers as the slice needs, and none is out of range. */
  default boolean isValidFor(Task.Slice slice) {
    return true;
  }

  /** Returns the same answer in other units. */
  default SliceResult in(Units units) {
    return this;
  }

  /**
   * Every scenario's relaxation is feasible, and for all feasible x the slice's recourse costs at
   * least {@code relaxed + slope·(x − x̄)}.
   *
   * @param exact the true cost at x̄, if it was asked for or the relaxations were integral
   * @param blocks a cut for each block of the recourse, or none. Their sum is lower where rows
   *     between the blocks were left out.
   */
  record Value(double relaxed, SparseVector slope, OptionalDouble exact, List<Value> blocks)
      implements SliceResult {
    public Value(double relaxed, SparseVector slope, OptionalDouble exact) {
      this(relaxed, slope, exact, List.of());
    }

    /**
     * Returns the higher of two cuts, with the cuts by block of the other, which is a relaxation's.
     */
    public Value withBlocksOf(Value other) {
      Value higher = exact.isEmpty() && other.relaxed > relaxed ? other : this;
      return new Value(higher.relaxed, higher.slope, exact, other.blocks);
    }

    @Override
    public boolean isValidFor(Task.Slice slice) {
      return Double.isFinite(relaxed)
          && Double.isFinite(exact.orElse(0))
          && blocks.stream().allMatch(block -> block.isValidFor(slice));
    }

    @Override
    public Value in(Units units) {
      double cost = units.objective();
      OptionalDouble converted = exact.stream().map(own -> own * cost).findAny();
      return new Value(
          relaxed * cost,
          units.terms(slope, cost),
          converted,
          blocks.stream().map(block -> block.in(units)).toList());
    }
  }

  /**
   * A scenario has no recourse at x̄, nor at any x with {@code margin + slope·(x − x̄) > 0}. The
   * margin is zero when there is no such cut, as when only the integer program is infeasible. For a
   * {@code DirectionTask} it becomes infeasible somewhere in the direction x̄, and the margin may
   * have any sign.
   */
  record Infeasible(int scenario, double margin, SparseVector slope) implements SliceResult {
    @Override
    public boolean isValidFor(Task.Slice slice) {
      return Double.isFinite(margin);
    }

    @Override
    public Infeasible in(Units units) {
      return new Infeasible(scenario, margin, units.terms(slope, 1));
    }
  }

  /** A scenario's recourse cost has no lower limit wherever the recourse is feasible. */
  record Unbounded(int scenario) implements SliceResult {}

  /**
   * A cost for each scenario of the slice in order. An infeasible one costs infinity, and an
   * unbounded one minus infinity.
   */
  record Each(List<Double> costs) implements SliceResult {
    @Override
    public boolean isValidFor(Task.Slice slice) {
      return costs.size() == slice.size();
    }

    @Override
    public Each in(Units units) {
      return new Each(costs.stream().map(cost -> cost * units.objective()).toList());
    }
  }

  /**
   * The answer to a {@code WholeProblemTask}.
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
