package dev.recourse.stochastic.study;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.SearchProgress;
import dev.recourse.engine.tree.StopReason;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Formulation;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.solve.SolveStatistics;
import dev.recourse.stochastic.solve.SolveStatus;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.WorkCounters;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Sample average approximation (Mak, Morton and Wood, 1999; Verweij and others, 2003). The mean of
 * the samples' bounds estimates a bound. Their plans are screened, and the winner is evaluated on
 * scenarios that had no part in choosing it.
 */
final class SampleAverageApproximation {
  private static final double SCREENING_SHARE = 0.55;
  private static final double MEAN_PLAN_SHARE = 0.3;
  private static final double SHORTLIST_SHARE = 0.7;

  /** The seconds that a part may take even if time is up, so that there is an estimate. */
  private static final double GRACE = 1.5;

  private final StudyTasks work;
  private final StudyRequest request;
  private final SamplingSettings sampling;
  private final SolutionMethod method;
  private final Risk risk;
  private final TimeBudget budget;
  private Optional<SparseVector> plan = Optional.empty();
  private Optional<CostSample> costSample = Optional.empty();
  private Optional<MeanEstimate> cost = Optional.empty();

  SampleAverageApproximation(StudyTasks work, StudyRequest request, TimeBudget budget) {
    this.work = work;
    this.request = request;
    this.budget = budget;
    sampling = request.sampling().orElseThrow();
    method = request.methodFor(work.model);
    risk = request.strategy().risk();
  }

  Finding run() {

    if (work.model.formulation().isPresent()) {
      return amongShortlist(work.model.formulation().get());
    }
    ReplicationRunner replications =
        ReplicationRunner.run(work, request.strategy(), sampling, budget);
    boolean infeasible = replications.anyEnded(SliceResult.Ending.INFEASIBLE);
    List<SparseVector> plans = new ArrayList<>(replications.plans());
    if (!infeasible && replications.arePoor()) {
      work.solveAtMeans(budget.part(MEAN_PLAN_SHARE), GRACE)
          .filter(SliceResult.Solved::hasPlan)
          .ifPresent(solved -> plans.add(0, solved.plan()));
    }
    if (!infeasible && !plans.isEmpty()) {
      choose(plans);
    }
    return finding(replications, infeasible);
  }

  /** Chooses among a family's own plans. Its bound is proven, and has no error. */
  private Finding amongShortlist(Formulation own) {
    Formulation.Shortlist shortlist =
        own.whyInfeasible().isPresent()
            ? new Formulation.Shortlist(List.of(), Double.POSITIVE_INFINITY)
            : own.shortlist(budget.part(SHORTLIST_SHARE).limits());
    if (!shortlist.plans().isEmpty()) {
      choose(shortlist.plans());
    }
    Sense sense = work.model.core().sense();
    Optional<MeanEstimate> bound =
        Optional.of(shortlist.bound()).filter(Double::isFinite).map(MeanEstimate::exact);
    SearchProgress progress =
        new SearchProgress(
            shortlist.bound(),
            cost.map(MeanEstimate::value).orElse(Double.POSITIVE_INFINITY),
            0,
            0);
    SolveResult result =
        result(
            shortlist.bound() == Double.POSITIVE_INFINITY,
            budget.limits().isRaised() ? budget.limits().raisedReason() : StopReason.CONVERGED,
            BoundsSnapshot.of(progress, sense, shortlist.plans().size(), WorkCounters.NONE),
            SolveStatistics.NONE);
    return finding(result, List.of(), bound);
  }

  private void choose(List<SparseVector> plans) {
    work.studyListener.began(StudyListener.Phase.SCREENING);
    PlanScreening screening = new PlanScreening(work, risk);
    Optional<PlanScreening.Entrant> exact =
        sampling.lists(work.model)
            ? screening.exactly(plans, budget.part(SCREENING_SHARE).withGrace(GRACE))
            : Optional.empty();
    PlanScreening.Entrant winner =
        exact.orElseGet(
            () ->
                screening.onSample(
                    plans, sampling.screening(), budget.part(SCREENING_SHARE).withGrace(GRACE)));
    plan = Optional.of(winner.plan());
    if (exact.isPresent()) {
      costSample = winner.costSample();
    } else {
      work.studyListener.began(StudyListener.Phase.EVALUATION);
      costSample = work.sampled(winner.plan(), sampling.evaluation(), budget.withGrace(2 * GRACE));
      // One scenario without recourse settles the matter, in whichever sample it came up.
      if (costSample.map(fresh -> fresh.costs().isFeasible()).orElse(true)
          && winner.costSample().filter(seen -> !seen.costs().isFeasible()).isPresent()) {
        costSample = winner.costSample();
      }
    }
    cost =
        costSample
            .map(
                fresh ->
                    fresh.objective(
                        risk, winner.costSample().orElse(fresh).costs().threshold(risk)))
            .filter(mean -> Double.isFinite(mean.value()));
  }

  private Finding finding(ReplicationRunner replications, boolean infeasible) {
    Optional<MeanEstimate> bound = replications.bound().filter(unused -> !infeasible);

    long iterations =
        replications.answers().stream().mapToLong(SliceResult.Solved::iterations).sum();
    SolveResult result =
        result(
            infeasible,
            infeasible ? StopReason.CONVERGED : reason(replications),
            infeasible
                ? BoundsSnapshot.START
                : replications.snapshot(
                    cost.map(MeanEstimate::value).orElse(Double.POSITIVE_INFINITY)),
            new SolveStatistics(
                OptionalDouble.empty(), iterations, 0, 0, replications.cuts(), Map.of(), Map.of()));
    return finding(result, replications.summaries(), bound);
  }

  private Finding finding(
      SolveResult result, List<Replication> replications, Optional<MeanEstimate> bound) {
    double gapLimit =
        cost.isPresent() && bound.isPresent()
            ? Math.max(0, cost.get().value() - bound.get().value())
                + MeanEstimate.margin(cost.get(), bound.get())
            : Double.NaN;
    return new Finding(
        result,
        plan,
        error(cost),
        costSample,
        Optional.of(
            new SaaEstimate(
                sampling, replications, error(bound), BoundsSnapshot.ifFinite(gapLimit))));
  }

  private SolveResult result(
      boolean infeasible, StopReason reason, BoundsSnapshot snapshot, SolveStatistics statistics) {
    CoreModel core = work.model.core();
    SolveStatus status = cost.isPresent() ? SolveStatus.ESTIMATED : SolveStatus.UNKNOWN;
    SolveResult result =
        new SolveResult(
            infeasible ? SolveStatus.INFEASIBLE : status,
            reason,
            core.sense(),
            method.name(),
            snapshot,
            core.named(plan.orElse(SparseVector.EMPTY)),
            Optional.empty(),
            statistics);
    return result.with(method.part(result, request.strategy().options()));
  }

  private StopReason reason(ReplicationRunner replications) {
    if (replications.anyEnded(SliceResult.Ending.UNBOUNDED)) {
      return StopReason.UNBOUNDED_RELAXATION;
    }
    if (replications.answers().size() < sampling.replications()
        || replications.anyEnded(SliceResult.Ending.TIME_LIMIT)
        || (plan.isPresent() && costSample.filter(CostSample::isComplete).isEmpty())) {
      return budget.limits().raisedReason();
    }
    if (replications.anyEnded(SliceResult.Ending.NODE_LIMIT)) {
      return StopReason.NODE_LIMIT;
    }
    return replications.anyEnded(SliceResult.Ending.NUMERICAL_LIMIT)
        ? StopReason.NUMERICAL_LIMIT
        : StopReason.CONVERGED;
  }

  private static OptionalDouble error(Optional<MeanEstimate> mean) {
    return BoundsSnapshot.ifFinite(mean.map(MeanEstimate::error).orElse(Double.NaN));
  }
}
