package dev.recourse.stochastic.study;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.SampleKey;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.task.SliceResult;
import java.util.Optional;

/**
 * Compares a plan with the mean-value plan and with perfect foresight. Where scenarios are sampled,
 * both sides of a comparison get the same ones.
 */
record ValueOfInformationStudy(StudyTasks tasks, StudyRequest request, TimeBudget budget) {
  /** The share of the time left that each step but the last may take. */
  private static final double SHARE = 1.0 / 3;

  /** The seconds that a step may take even if time is up. */
  private static final double GRACE = 1;

  /** The most scenarios that are solved one by one where each needs a search of its own. */
  private static final int MOST_SEARCHES = 100;

  ValueOfInformation of(ScenarioValues values) {
    Risk risk = request.strategy().risk();
    Sense sense = tasks.model.core().sense();
    CostSample own = values.costSample;
    tasks.listener.began(StudyListener.Phase.MEAN_VALUE_PLAN);
    Optional<SliceResult.Solved> atMeans = tasks.solveAtMeans(budget.part(SHARE), GRACE);
    Optional<CostSample> naive =
        atMeans
            .filter(SliceResult.Solved::hasPlan)
            .flatMap(solved -> costs(solved.plan(), own.sample()));
    tasks.listener.began(StudyListener.Phase.FORESIGHT);
    Optional<SampleKey> sample = foresightSample(own);
    Optional<CostSample> planned = sample.isEmpty() ? Optional.of(own) : costs(values.plan, sample);
    Optional<CostSample> foreseen = tasks.waitAndSee(sample, budget.withGrace(GRACE));
    Optional<MeanEstimate> evpi =
        planned.flatMap(
            costs -> foreseen.flatMap(optima -> costs.excessOver(optima, risk).ifFinite()));
    // The plan's objective comes from its whole evaluation, which is more exact than this sample.
    MeanEstimate objective = own.objective(risk);
    return new ValueOfInformation(
        atMeans.map(solved -> describe(solved, naive)),
        naive.flatMap(costs -> costs.objective(risk).oriented(sense).ifFinite()),
        naive.flatMap(costs -> costs.excessOver(own, risk).ifFinite()),
        evpi.flatMap(gain -> objective.minus(gain).oriented(sense).ifFinite()),
        evpi);
  }

  /** Returns the sample for the wait-and-see value, or none if every scenario is to be solved. */
  private Optional<SampleKey> foresightSample(CostSample own) {
    int most = tasks.model.structure().isPresent() ? MOST_SEARCHES : Integer.MAX_VALUE;
    return request
        .sampling()
        .map(sampling -> sampling.foresight(most))
        .filter(drawn -> own.sample().isPresent() || tasks.model.scenarios() > drawn.size());
  }

  private Optional<CostSample> costs(SparseVector plan, Optional<SampleKey> sample) {
    return tasks.costs(plan, sample, budget.part(SHARE).withGrace(GRACE));
  }

  private ValueOfInformation.MeanValue describe(
      SliceResult.Solved solved, Optional<CostSample> costs) {
    return new ValueOfInformation.MeanValue(
        solved.ending(),
        BoundsSnapshot.ifFinite(tasks.model.core().sense().orient(solved.objective())),
        tasks.model.core().named(solved.plan()),
        Optional.of(solved.plan()).filter(unused -> solved.hasPlan()),
        BoundsSnapshot.ifFinite(
            costs.map(costSample -> costSample.costs().infeasibleShare()).orElse(Double.NaN)));
  }
}
