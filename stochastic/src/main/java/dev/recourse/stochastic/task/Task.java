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
 * @param scope the scenarios that slices count in, and the objective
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
    double none = Double.POSITIVE_INFINITY;
    return new Task(kind, candidate, List.of(new Slice(first, end, none)), none, false);
  }

  /** Returns the same task on other scenarios or under another risk. */
  public Task in(ScenarioScope other) {
    return new Task(kind, candidate, slices, allowance, feasibilityOnly, other);
  }

  /**
   * Converts it. Tasks travel in the user's units, so masters and workers may scale differently.
   */
  public Task in(Units units) {
    double cost = units.objective();
    return units.areOwn()
        ? this
        : new Task(
            kind.in(units),
            units.values(candidate),
            slices.stream()
                .map(slice -> new Slice(slice.first, slice.end, slice.floor * cost))
                .toList(),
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
    public int size() {
      return end - first;
    }
  }
}
