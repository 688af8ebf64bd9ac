package dev.recourse.stochastic.study;

import dev.recourse.engine.StopSignal;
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
final class ValueOfInformationStudy {
  private static final double SHARE = 1.0 / 3;
  private static final double GRACE = 1;

  /** The most scenarios that are foreseen where each needs a search of its own. */
  private static final int FEW = 100;

  private final StudyTasks work;
  private final StudyRequest request;
  private final Risk risk;
  private final Sense sense;
  private final TimeBudget budget;
  private final SparseVector plan;
  private final CostSample own;

  ValueOfInformationStudy(
      StudyTasks work, StudyRequest request, TimeBudget budget, SparseVector plan, CostSample own) {
    this.work = work;
    this.request = request;
    this.budget = budget;
    this.plan = plan;
    this.own = own;
    risk = request.strategy().risk();
    sense = work.model.core().sense();
  }

  ValueOfInformation run() {
    work.studyListener.began(StudyListener.Phase.MEAN_VALUE_PLAN);
    Optional<SliceResult.Solved> atMeans = work.solveAtMeans(budget.part(SHARE), GRACE);
    Optional<CostSample> naive =
        atMeans
            .filter(SliceResult.Solved::hasPlan)
            .flatMap(
                solved -> alike(solved.plan(), own.sample(), budget.part(SHARE).withGrace(GRACE)));
    work.studyListener.began(StudyListener.Phase.FORESIGHT);
    Optional<SampleKey> sample = foresightSample();
    Optional<CostSample> planned =
        sample.isEmpty()
            ? Optional.of(own)
            : alike(plan, sample, budget.part(SHARE).withGrace(GRACE));
    Optional<CostSample> foreseen = work.foreseen(sample, budget.withGrace(GRACE));
    Optional<MeanEstimate> evpi =
        finite(planned.flatMap(costs -> foreseen.map(optima -> costs.above(optima, risk))));
    // The plan's own value is known better than a few scenarios would tell it.
    MeanEstimate objective = own.objective(risk);
    return new ValueOfInformation(
        atMeans.map(solved -> describe(solved, naive)),
        finite(naive.map(costs -> costs.objective(risk).oriented(sense))),
        finite(naive.map(costs -> costs.above(own, risk))),
        finite(
            evpi.map(
                gain ->
                    new MeanEstimate(
                        sense.orient(objective.value() - gain.value()),
                        Math.hypot(objective.error(), gain.error()),
                        gain.freedom()))),
        evpi);
  }

  private Optional<SampleKey> foresightSample() {
    Optional<SampleKey> sample =
        request
            .sampling()
            .map(
                sampling ->
                    sampling.foresight(
                        work.model.structure().isPresent() ? FEW : Integer.MAX_VALUE));
    return sample.filter(
        drawn -> own.sample().isPresent() || work.model.scenarios() > drawn.size());
  }

  private Optional<CostSample> alike(
      SparseVector other, Optional<SampleKey> sample, StopSignal stop) {
    return sample.isPresent() ? work.sampled(other, sample.get(), stop) : work.exactly(other, stop);
  }

  private ValueOfInformation.MeanValue describe(
      SliceResult.Solved solved, Optional<CostSample> costs) {
    return new ValueOfInformation.MeanValue(
        solved.ending(),
        BoundsSnapshot.ifFinite(sense.orient(solved.objective())),
        work.model.core().named(solved.plan()),
        Optional.of(solved.plan()).filter(unused -> solved.hasPlan()),
        BoundsSnapshot.ifFinite(
            costs.map(costSample -> costSample.costs().infeasibleShare()).orElse(Double.NaN)));
  }

  private static Optional<MeanEstimate> finite(Optional<MeanEstimate> mean) {
    return mean.filter(known -> Double.isFinite(known.value()));
  }
}
