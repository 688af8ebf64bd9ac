package dev.recourse.stochastic.study;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.recourse.RecourseDecisions;
import dev.recourse.stochastic.task.ScenarioScope;
import java.util.Map;
import java.util.function.ObjIntConsumer;

/** A plan's total value in each scenario in which it was costed, in the model's own sense. */
public final class ScenarioValues {
  final SparseVector plan;
  final CostSample costSample;
  final CostDistribution summary;
  private final TwoStageModel model;

  ScenarioValues(TwoStageModel whole, SparseVector plan, CostSample costSample, Risk risk) {
    this.plan = plan;
    this.costSample = costSample;
    summary = CostDistribution.of(costSample, whole.core().sense(), risk);
    model = ScenarioScope.of(costSample.sample()).scenariosOf(whole);
  }

  /** Returns the model, whose first {@link #size} scenarios these are. */
  public TwoStageModel model() {
    return model;
  }

  public int size() {
    return costSample.costs().size();
  }

  public String name(int scenario) {
    return model.distribution().name(scenario);
  }

  public double probability(int scenario) {
    return costSample.sample().isPresent()
        ? 1.0 / size()
        : model.distribution().probability(scenario);
  }

  public boolean isFeasible(int scenario) {
    return costSample.costs().of(scenario) < Double.POSITIVE_INFINITY;
  }

  /** Returns a value, which is infinite if the recourse is infeasible or unbounded. */
  public double value(int scenario) {
    return model.core().sense().orient(costSample.costs().of(scenario));
  }

  /**
   * Solves the recourse again on this thread, and gives {@code taker} each scenario's decisions
   * that are not zero.
   */
  public void decisions(StopSignal stop, ObjIntConsumer<Map<String, Double>> taker) {
    try (RecourseDecisions decisions = new RecourseDecisions(model, plan)) {
      for (int scenario = 0; scenario < size(); scenario++) {
        if (Double.isFinite(value(scenario))) {
          taker.accept(decisions.in(scenario, stop), scenario);
        }
      }
    }
  }
}
