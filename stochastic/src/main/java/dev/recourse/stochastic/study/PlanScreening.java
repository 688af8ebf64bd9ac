package dev.recourse.stochastic.study;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.SampleKey;
import dev.recourse.stochastic.model.ScenarioCostVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Chooses among plans on common scenarios. The sample doubles from round to round, and a plan drops
 * out once it is clearly behind. Of plans that are not always feasible, the one that fails least
 * wins.
 */
record PlanScreening(StudyTasks tasks, Risk risk) {
  private static final int FIRST_ROUND_SCENARIOS = 250;

  /** A plan drops out when it is this many standard errors of the difference behind. */
  private static final double STANDARD_ERRORS = 4;

  /** A plan, and what it has cost so far, if there was time to see. */
  record CostedPlan(SparseVector plan, Optional<CostSample> costSample) {
    ScenarioCostVector costs() {
      return costSample.orElseThrow().costs();
    }
  }

  /** Returns the best of those plans that there was time to cost in every scenario. */
  Optional<CostedPlan> exactly(List<SparseVector> plans, StopSignal stop) {
    List<CostedPlan> costed = new ArrayList<>();
    for (SparseVector plan : plans) {
      Optional<CostSample> costSample = tasks.costs(plan, Optional.empty(), stop);
      if (costSample.isEmpty()) {
        break;
      }
      costed.add(new CostedPlan(plan, costSample));
    }
    return costed.stream().min(order());
  }

  /** Returns the leader after the last round that there was time for, or else the first plan. */
  CostedPlan onSample(List<SparseVector> plans, SampleKey sample, StopSignal stop) {
    List<CostedPlan> left =
        plans.stream().map(plan -> new CostedPlan(plan, Optional.empty())).toList();
    // Under CVaR even a lone plan is costed, since the evaluation takes its threshold from here.
    for (int done = 0; done < sample.size() && (left.size() > 1 || !risk.isNeutral()); ) {
      int first = done;
      done = (int) Math.min(sample.size(), Math.max(FIRST_ROUND_SCENARIOS, 2L * done));
      List<SparseVector> values = left.stream().map(CostedPlan::plan).toList();
      List<double[]> more = tasks.costs(values, sample, first, done, stop);
      int wanted = done - first;
      if (more.stream().anyMatch(costs -> costs.length < wanted)) {
        break;
      }
      List<CostedPlan> longer = new ArrayList<>();
      for (CostedPlan costed : left) {
        double[] latest = more.get(longer.size());
        double[] all = new double[done];
        Arrays.setAll(all, at -> at < first ? costed.costs().of(at) : latest[at - first]);
        longer.add(new CostedPlan(costed.plan(), CostSample.of(all, sample)));
      }
      longer.sort(order());
      left = longer.stream().filter(plan -> !isClearlyBehind(plan, longer.get(0))).toList();
    }
    return left.get(0);
  }

  private Comparator<CostedPlan> order() {
    return Comparator.<CostedPlan>comparingDouble(plan -> plan.costs().infeasibleShare())
        .thenComparingDouble(plan -> plan.costs().under(risk));
  }

  /** An infeasible plan stays in while the leader is so too, since their order may change. */
  private boolean isClearlyBehind(CostedPlan plan, CostedPlan leader) {
    if (!plan.costs().isFeasible() || !leader.costs().isFeasible()) {
      return leader.costs().isFeasible();
    }
    // The standard error misses a rare and costly scenario that has not been drawn yet.
    MeanEstimate lag =
        plan.costSample().orElseThrow().excessOver(leader.costSample().orElseThrow(), risk);
    double unseen = Math.abs(leader.costs().under(risk)) / plan.costs().size();
    return lag.value() > STANDARD_ERRORS * (lag.error() + unseen);
  }
}
