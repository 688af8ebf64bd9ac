package dev.recourse.stochastic.study;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.SampleKey;
import dev.recourse.stochastic.model.ScenarioCostVector;
import dev.recourse.stochastic.task.ScenarioScope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Chooses among plans on common scenarios. The sample doubles from round to round, and a plan drops
 * out once it is clearly behind. Of plans that are not always feasible, the one that fails least
 * wins.
 */
final class PlanScreening {
  private static final int FIRST_ROUND = 250;

  /** A plan drops out when it is this many standard errors of the difference behind. */
  private static final double CLEARLY = 4;

  /** A plan, and what it has cost so far, if there was time to see. */
  record Entrant(SparseVector plan, Optional<CostSample> costSample) {
    ScenarioCostVector costs() {
      return costSample.orElseThrow().costs();
    }
  }

  private final StudyTasks work;
  private final Risk risk;

  PlanScreening(StudyTasks work, Risk risk) {
    this.work = work;
    this.risk = risk;
  }

  /** Returns the best of those plans that there was time to cost in every scenario. */
  Optional<Entrant> exactly(List<SparseVector> plans, StopSignal stop) {
    List<Entrant> costed = new ArrayList<>();
    for (SparseVector plan : plans) {
      Optional<CostSample> costSample = work.exactly(plan, stop);
      if (costSample.isEmpty()) {
        break;
      }
      costed.add(new Entrant(plan, costSample));
    }
    return costed.stream().min(order());
  }

  /** Returns the leader after the last round that there was time for, or else the first plan. */
  Entrant onSample(List<SparseVector> plans, SampleKey sample, StopSignal stop) {
    List<Entrant> field = plans.stream().map(plan -> new Entrant(plan, Optional.empty())).toList();
    // Under a risk even a lone plan goes on, since the evaluation takes its threshold from here.
    for (int done = 0; done < sample.size() && (field.size() > 1 || !risk.isNeutral()); ) {
      int first = done;
      done = (int) Math.min(sample.size(), Math.max(FIRST_ROUND, 2L * done));
      List<double[]> more =
          work.costs(
              field.stream().map(Entrant::plan).toList(),
              ScenarioScope.of(sample),
              first,
              done,
              stop);
      int wanted = done - first;
      if (more.stream().anyMatch(costs -> costs.length < wanted)) {
        break;
      }
      List<Entrant> longer = new ArrayList<>();
      for (Entrant entrant : field) {
        DoubleStream earlier =
            IntStream.range(0, first).mapToDouble(scenario -> entrant.costs().of(scenario));
        double[] all =
            DoubleStream.concat(earlier, Arrays.stream(more.get(longer.size()))).toArray();
        longer.add(new Entrant(entrant.plan(), CostSample.of(all, sample)));
      }
      longer.sort(order());
      field = longer.stream().filter(entrant -> !isClearlyBehind(entrant, longer.get(0))).toList();
    }
    return field.get(0);
  }

  private Comparator<Entrant> order() {
    return Comparator.<Entrant>comparingDouble(entrant -> entrant.costs().infeasibleShare())
        .thenComparingDouble(entrant -> entrant.costs().under(risk));
  }

  /** One that has failed stays in while the leader has too, since their order may yet change. */
  private boolean isClearlyBehind(Entrant entrant, Entrant leader) {
    if (!entrant.costs().isFeasible() || !leader.costs().isFeasible()) {
      return leader.costs().isFeasible();
    }
    // A rare and costly scenario that has not come up yet leaves a difference with no spread.
    MeanEstimate lag =
        entrant.costSample().orElseThrow().above(leader.costSample().orElseThrow(), risk);
    double unseen = Math.abs(leader.costs().under(risk)) / entrant.costs().size();
    return lag.value() > CLEARLY * (lag.error() + unseen);
  }
}
