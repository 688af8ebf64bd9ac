package dev.recourse.stochastic.study;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Progress;
import dev.recourse.engine.tree.StopReason;
import dev.recourse.stochastic.method.Approach;
import dev.recourse.stochastic.method.Method;
import dev.recourse.stochastic.model.Core;
import dev.recourse.stochastic.model.Formulation;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.solve.Result;
import dev.recourse.stochastic.solve.Standing;
import dev.recourse.stochastic.solve.Statistics;
import dev.recourse.stochastic.solve.Status;
import dev.recourse.stochastic.task.Effort;
import dev.recourse.stochastic.task.SliceResult;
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
final class Approximation {
  private static final double SCREENING_SHARE = 0.55;
  private static final double MEAN_PLAN_SHARE = 0.3;
  private static final double SHORTLIST_SHARE = 0.7;

  /** The seconds that a part may take even if time is up, so that there is an estimate. */
  private static final double GRACE = 1.5;

  private final Workload work;
  private final Request request;
  private final Sampling sampling;
  private final Risk risk;
  private final Budget budget;
  private Optional<SparseVector> plan = Optional.empty();
  private Optional<Measured> measured = Optional.empty();
  private Optional<Mean> cost = Optional.empty();

  Approximation(Workload work, Request request, Budget budget) {
    this.work = work;
    this.request = request;
    this.budget = budget;
    sampling = request.sampling().orElseThrow();
    risk = request.approach().risk();
  }

  Finding run() {
    Method method = request.methodFor(work.model);
    if (work.model.formulation().isPresent()) {
      return amongShortlist(method, work.model.formulation().get());
    }
    Replications replications = Replications.run(work, request.approach(), sampling, budget);
    boolean infeasible = replications.anyEnded(SliceResult.Ending.INFEASIBLE);
    List<SparseVector> plans = new ArrayList<>(replications.plans());
    if (!infeasible && replications.arePoor()) {
      Budget part = budget.part(MEAN_PLAN_SHARE);
      work.solveAtMeans(
              Approach.USUAL.terms(
                  budget.limits().gap(),
                  budget.limits().nodes(),
                  Math.max(GRACE, part.secondsLeft())),
              part.withGrace(GRACE))
          .filter(SliceResult.Solved::hasPlan)
          .ifPresent(solved -> plans.add(0, solved.plan()));
    }
    if (!infeasible && !plans.isEmpty()) {
      choose(plans);
    }
    return finding(method, replications, infeasible);
  }

  /** Chooses among a family's own plans. Its bound is proven, and has no error. */
  private Finding amongShortlist(Method method, Formulation own) {
    Formulation.Shortlist shortlist =
        own.whyInfeasible().isPresent()
            ? new Formulation.Shortlist(List.of(), Double.POSITIVE_INFINITY)
            : own.shortlist(budget.part(SHORTLIST_SHARE).limits());
    if (!shortlist.plans().isEmpty()) {
      choose(shortlist.plans());
    }
    Core core = work.model.core();
    Optional<Mean> bound = Optional.of(shortlist.bound()).filter(Double::isFinite).map(Mean::exact);
    Progress progress =
        new Progress(
            shortlist.bound(), cost.map(Mean::value).orElse(Double.POSITIVE_INFINITY), 0, 0);
    Result result =
        new Result(
            shortlist.bound() == Double.POSITIVE_INFINITY
                ? Status.INFEASIBLE
                : cost.isPresent() ? Status.ESTIMATED : Status.UNKNOWN,
            budget.limits().isRaised() ? budget.limits().raisedReason() : StopReason.CONVERGED,
            core.sense(),
            method.word(),
            Standing.of(progress, core.sense(), shortlist.plans().size(), Effort.NONE),
            core.named(plan.orElse(SparseVector.EMPTY)),
            Optional.empty(),
            Statistics.NONE);
    return finding(result, List.of(), bound);
  }

  private void choose(List<SparseVector> plans) {
    work.watcher.began(Watcher.Phase.SCREENING);
    Screening screening = new Screening(work, risk);
    Optional<Screening.Entrant> exact =
        sampling.lists(work.model)
            ? screening.exactly(plans, budget.part(SCREENING_SHARE).withGrace(GRACE))
            : Optional.empty();
    Screening.Entrant winner =
        exact.orElseGet(
            () ->
                screening.onSample(
                    plans, sampling.screening(), budget.part(SCREENING_SHARE).withGrace(GRACE)));
    plan = Optional.of(winner.plan());
    if (exact.isPresent()) {
      measured = winner.measured();
    } else {
      work.watcher.began(Watcher.Phase.EVALUATION);
      measured = work.sampled(winner.plan(), sampling.evaluation(), budget.withGrace(2 * GRACE));
      // One scenario without recourse settles the matter, in whichever sample it came up.
      if (measured.map(fresh -> fresh.costs().isFeasible()).orElse(true)
          && winner.measured().filter(seen -> !seen.costs().isFeasible()).isPresent()) {
        measured = winner.measured();
      }
    }
    cost =
        measured
            .map(
                fresh ->
                    fresh.objective(risk, winner.measured().orElse(fresh).costs().threshold(risk)))
            .filter(mean -> Double.isFinite(mean.value()));
  }

  private Finding finding(Method method, Replications replications, boolean infeasible) {
    Optional<Mean> bound = replications.bound().filter(unused -> !infeasible);

    long iterations =
        replications.answers().stream().mapToLong(SliceResult.Solved::iterations).sum();
    Core core = work.model.core();
    Result result =
        new Result(
            infeasible ? Status.INFEASIBLE : cost.isPresent() ? Status.ESTIMATED : Status.UNKNOWN,
            infeasible ? StopReason.CONVERGED : reason(replications),
            core.sense(),
            method.word(),
            infeasible
                ? Standing.START
                : replications.standing(cost.map(Mean::value).orElse(Double.POSITIVE_INFINITY)),
            core.named(plan.orElse(SparseVector.EMPTY)),
            Optional.empty(),
            new Statistics(
                OptionalDouble.empty(), iterations, 0, 0, replications.cuts(), Map.of(), Map.of()));
    return finding(result, replications.summaries(), bound);
  }

  private Finding finding(Result result, List<Replication> replications, Optional<Mean> bound) {
    double gapLimit =
        cost.isPresent() && bound.isPresent()
            ? Math.max(0, cost.get().value() - bound.get().value())
                + Mean.margin(cost.get(), bound.get())
            : Double.NaN;
    return new Finding(
        result,
        plan,
        error(cost),
        measured,
        Optional.of(
            new Estimate(sampling, replications, error(bound), Standing.ifFinite(gapLimit))));
  }

  private StopReason reason(Replications replications) {
    if (replications.anyEnded(SliceResult.Ending.UNBOUNDED)) {
      return StopReason.UNBOUNDED_RELAXATION;
    }
    if (replications.answers().size() < sampling.replications()
        || replications.anyEnded(SliceResult.Ending.TIME_LIMIT)
        || (plan.isPresent() && measured.filter(Measured::isComplete).isEmpty())) {
      return budget.limits().raisedReason();
    }
    if (replications.anyEnded(SliceResult.Ending.NODE_LIMIT)) {
      return StopReason.NODE_LIMIT;
    }
    return replications.anyEnded(SliceResult.Ending.NUMERICAL_LIMIT)
        ? StopReason.NUMERICAL_LIMIT
        : StopReason.CONVERGED;
  }

  private static OptionalDouble error(Optional<Mean> mean) {
    return Standing.ifFinite(mean.map(Mean::error).orElse(Double.NaN));
  }
}
