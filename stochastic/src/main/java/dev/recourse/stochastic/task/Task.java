package dev.recourse.stochastic.task;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.scaling.Units;
import java.util.List;

/**
 * A request to evaluate one candidate on some scenarios. All costs are those of a minimisation, and
 * are weighted by probability.
 *
 * @param candidate values of the first-stage variables that the second stage depends on
 * @param slices evaluated in order
 * @param allowance the worker stops early once values exceed their floors by more than this in all
 * @param feasibilityOnly whether all second-stage costs are taken as zero
 * @param scope the scenarios that the slices number, and the objective
 */
public record Task(
    TaskKind kind,
    SparseVector candidate,
    List<Slice> slices,
    double allowance,
    boolean feasibilityOnly,
    ScenarioScope scope) {
  /** About the most numbers that a task or its result may carry, so that it fits in a message. */
  public static final int MOST_NUMBERS = 40_000;

  public Task {
    slices = List.copyOf(slices);
  }

  /** Makes a task on the job's model as it is. */
  public Task(
      TaskKind kind,
      SparseVector candidate,
      List<Slice> slices,
      double allowance,
      boolean feasibilityOnly) {
    this(kind, candidate, slices, allowance, feasibilityOnly, ScenarioScope.WHOLE);
  }

  /** Makes a task that asks about all the scenarios of one slice. */
  public static Task of(TaskKind kind, SparseVector candidate, int first, int end) {
    return new Task(
        kind, candidate, List.of(new Slice(first, end)), Double.POSITIVE_INFINITY, false);
  }

  /** Returns the same task on other scenarios or under another risk. */
  public Task in(ScenarioScope other) {
    return new Task(kind, candidate, slices, allowance, feasibilityOnly, other);
  }

  /** Converts its units. Tasks are sent in the user's, so a worker may scale in its own way. */
  public Task in(Units units) {
    double cost = units.objective();
    if (units.areOwn()) {
      return this;
    }
    List<Slice> converted =
        slices.stream().map(old -> new Slice(old.first, old.end, old.floor * cost)).toList();
    return new Task(
        kind.in(units),
        units.values(candidate),
        converted,
        allowance * cost,
        feasibilityOnly,
        scope);
  }

  /**
   * The scenarios from {@code first} up to but not including {@code end}.
   *
   * @param floor a known lower bound on their value, or infinity to leave them out of the allowance
   */
  public record Slice(int first, int end, double floor) {
    public Slice(int first, int end) {
      this(first, end, Double.POSITIVE_INFINITY);
    }

    public int size() {
      return end - first;
    }
  }
}
