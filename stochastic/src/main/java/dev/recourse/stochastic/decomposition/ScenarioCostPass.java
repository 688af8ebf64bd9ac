package dev.recourse.stochastic.decomposition;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.task.ScenarioScope;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskKind;
import java.util.Arrays;
import java.util.List;

/** A pass that collects a number for each of a range of scenarios. */
public final class ScenarioCostPass extends ScenarioPass {
  private final SparseVector candidate;
  private final ScenarioScope scope;
  private final int first;

  /** NaN where there is no answer yet. */
  private final double[] costs;

  /**
   * Plans the pass.
   *
   * @param kind one that is answered with a cost for each scenario
   */
  public ScenarioCostPass(
      TaskKind kind, SparseVector candidate, ScenarioScope scope, int first, int end) {
    super(kind, List.of(new Task.Slice(first, end)));
    this.candidate = candidate;
    this.scope = scope;
    this.first = first;
    costs = new double[end - first];
    Arrays.fill(costs, Double.NaN);
  }

  /**
   * Returns the costs up to the first that is missing, each plus {@code constant}. Those after it
   * are left out, since quick answers need not be typical ones.
   */
  public double[] costs(double constant) {
    return Arrays.stream(costs)
        .takeWhile(cost -> !Double.isNaN(cost))
        .map(cost -> cost + constant)
        .toArray();
  }

  @Override
  protected int taskSize(int suggested) {
    return Math.min(suggested, Task.MOST_NUMBERS / 2);
  }

  @Override
  protected Task task(List<Task.Slice> slices, boolean feasibilityOnly) {
    return new Task(kind, candidate, slices, Double.POSITIVE_INFINITY, false).in(scope);
  }

  @Override
  protected void take(Task.Slice slice, SliceResult result) {
    List<Double> answers = ((SliceResult.Each) result).costs();
    for (int index = 0; index < slice.size(); index++) {
      costs[slice.first() - first + index] = answers.get(index);
    }
  }
}
