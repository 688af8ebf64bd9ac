package dev.recourse.stochastic.decomposition;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.recourse.LagrangianTask;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiConsumer;

/** A pass that solves every scenario with a first stage of its own. */
public final class LagrangianPass extends ScenarioPass {
  private final LagrangianTask whole;
  private final boolean costless;
  private final int largestTask;
  private final BiConsumer<Integer, LagrangianTask.Optimum> optima;
  private OptionalInt infeasible = OptionalInt.empty();

  /**
   * Plans the pass.
   *
   * @param whole the request for all the scenarios
   * @param costless whether second-stage costs are taken as zero
   * @param optima takes each scenario's number and optimum
   */
  public LagrangianPass(
      TwoStageModel model,
      LagrangianTask whole,
      boolean costless,
      BiConsumer<Integer, LagrangianTask.Optimum> optima) {
    super(whole, List.of(new Task.Slice(0, model.scenarios())));
    this.whole = whole;
    this.costless = costless;
    this.optima = optima;
    largestTask = Math.max(1, Task.MOST_NUMBERS / (4 * (1 + model.core().variables().size())));
  }

  /** Returns a scenario that has no feasible point within the branching rows, if one was found. */
  public OptionalInt infeasible() {
    return infeasible;
  }

  @Override
  protected int taskSize(int suggested) {
    return Math.min(suggested, largestTask);
  }

  @Override
  protected Task task(List<Task.Slice> slices, boolean feasibilityOnly) {
    List<SparseVector> own = new ArrayList<>();
    if (!whole.multipliers().isEmpty()) {
      slices.forEach(slice -> own.addAll(whole.multipliers().subList(slice.first(), slice.end())));
    }
    LagrangianTask part = new LagrangianTask(whole.restrictions(), own);
    return new Task(
        part, SparseVector.EMPTY, slices, Double.POSITIVE_INFINITY, costless || feasibilityOnly);
  }

  @Override
  protected void take(Task.Slice slice, SliceResult result) {
    if (result instanceof SliceResult.Infeasible proof) {
      infeasible = OptionalInt.of(proof.scenario());
      return;
    }
    for (int index = 0; index < slice.size(); index++) {
      optima.accept(slice.first() + index, ((LagrangianTask.Optima) result).optima().get(index));
    }
  }
}
