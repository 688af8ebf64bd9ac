package dev.recourse.stochastic.scaling;

import dev.recourse.stochastic.task.BranchingRow;
import dev.recourse.stochastic.task.ScenarioPoint;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskResult;

/**
 * Converts tasks and their results from one set of units to another. They travel in the user's
 * units, so a master and its workers need not agree on a scaling.
 */
public final class TaskConversion {
  private final Units there;
  private final Units back;

  /** Sets up to convert tasks by {@code units}, and their results the other way. */
  public TaskConversion(Units units) {
    there = units;
    back = units.inverse();
  }

  public Task convert(Task task) {
    if (there.areOwn()) {
      return task;
    }
    double cost = there.objective();
    Task.Detail detail = task.detail();
    return new Task(
        task.kind(),
        there.values(task.candidate()),
        task.slices().stream()
            .map(slice -> new Task.Slice(slice.first(), slice.end(), slice.floor() * cost))
            .toList(),
        task.allowance() * cost,
        task.feasibilityOnly(),
        new Task.Detail(
            detail.rows(),
            detail.restrictions().stream().map(this::convert).toList(),
            detail.multipliers().stream().map(prices -> there.terms(prices, cost)).toList(),
            detail.strengthening(),
            detail.terms()),
        task.scope());
  }

  public TaskResult convertBack(TaskResult result) {
    return there.areOwn()
        ? result
        : new TaskResult(
            result.worker(),
            result.slices().stream().map(this::convertBack).toList(),
            result.effort());
  }

  private BranchingRow convert(BranchingRow restriction) {
    double unit = restriction.variable() < 0 ? 1 : there.column(restriction.variable());
    return new BranchingRow(
        restriction.scenario(),
        there.terms(restriction.terms(), unit),
        restriction.lower() * unit,
        restriction.upper() * unit);
  }

  private SliceResult convertBack(SliceResult result) {
    double cost = back.objective();
    if (result instanceof SliceResult.Value value) {
      return new SliceResult.Value(
          value.relaxed() * cost,
          back.terms(value.slope(), cost),
          value.exact().stream().map(exact -> exact * cost).findAny());
    }
    if (result instanceof SliceResult.Infeasible proof) {
      return new SliceResult.Infeasible(
          proof.scenario(), proof.margin(), back.terms(proof.slope(), 1));
    }
    if (result instanceof SliceResult.Optima optima) {
      return new SliceResult.Optima(optima.optima().stream().map(this::convertBack).toList());
    }
    if (result instanceof SliceResult.Each each) {
      return new SliceResult.Each(each.costs().stream().map(own -> own * cost).toList());
    }
    return result;
  }

  private SliceResult.Optimum convertBack(SliceResult.Optimum optimum) {
    return new SliceResult.Optimum(
        convertBack(optimum.point()), optimum.ray().map(this::convertBack));
  }

  private ScenarioPoint convertBack(ScenarioPoint vertex) {
    return new ScenarioPoint(
        back.values(vertex.values()), vertex.cost() * back.objective(), vertex.isRay());
  }
}
