package dev.recourse.stochastic.study;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.StopReason;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.model.Formulation;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.output.ResultPart;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.solve.SolveStatistics;
import dev.recourse.stochastic.solve.SolveStatus;
import dev.recourse.stochastic.task.SliceResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Sample average approximation (Mak, Morton and Wood, 1999; Verweij and others, 2003). The mean of
 * the samples' bounds estimates a bound. Their plans are screened, and the winner is evaluated on
 * scenarios that had no part in choosing it.
 */
final class SampleAverageApproximation {
  /** The shares of the time left that screening, the mean-value plan and a shortlist may take. */
  private static final double SCREENING_SHARE = 0.55;

  private static final double MEAN_PLAN_SHARE = 0.3;
  private static final double SHORTLIST_SHARE = 0.7;

  /** The seconds that a part may take even if time is up, so that there is an estimate. */
  private static final double GRACE = 1.5;

  private final StudyTasks tasks;
  private final StudyRequest request;
  private final SamplingSettings sampling;
  private final SolutionMethod method;
  private final Risk risk;
  private final TimeBudget budget;

  /** The user's own plan, which is screened with the others. */
  private final Optional<SparseVector> start;

  private Optional<SparseVector> plan = Optional.empty();
  private Optional<CostSample> costSample = Optional.empty();
  private Optional<MeanEstimate> cost = Optional.empty();

  SampleAverageApproximation(
      StudyTasks tasks, StudyRequest request, Optional<SparseVector> start, TimeBudget budget) {
    this.start = start;
    this.tasks = tasks;
    this.request = request;
    this.budget = budget;
    sampling = request.sampling().orElseThrow();
    method = request.methodFor(tasks.model);
    risk = request.strategy().risk();
  }

  StudyResult run() {
    if (tasks.model.formulation().isPresent()) {
      return amongShortlist(tasks.model.formulation().get());
    }
    ReplicationRunner replications =
        new ReplicationRunner(tasks, request.strategy(), sampling, budget);
    replications.run();
    boolean infeasible = replications.anyEnded(SliceResult.Ending.INFEASIBLE);
    List<SparseVector> plans = new ArrayList<>(replications.plans());
    if (!infeasible && replications.arePoor()) {
      tasks
          .solveAtMeans(budget.part(MEAN_PLAN_SHARE), GRACE)
          .filter(SliceResult.Solved::hasPlan)
          .ifPresent(solved -> plans.add(0, solved.plan()));
    }
    if (!infeasible) {
      choose(plans);
    }
    StopReason reason = infeasible ? StopReason.CONVERGED : reason(replications);
    BoundsSnapshot snapshot = infeasible ? BoundsSnapshot.START : replications.snapshot(cost());
    return withEstimate(
        result(infeasible, reason).with(snapshot, replications.statistics()),
        replications.summaries(),
        replications.bound().filter(unused -> !infeasible));
  }

  /** Chooses among a family's own plans. Its bound is proven, and has no error. */
  private StudyResult amongShortlist(Formulation own) {
    Formulation.Shortlist shortlist =
        own.whyInfeasible().isPresent()
            ? new Formulation.Shortlist(List.of(), Double.POSITIVE_INFINITY)
            : own.shortlist(budget.part(SHORTLIST_SHARE).limits());
    choose(shortlist.plans());
    double bound = shortlist.bound();
    StopReason reason =
        budget.limits().isRaised() ? budget.limits().raisedReason() : StopReason.CONVERGED;
    BoundsSnapshot snapshot = tasks.snapshot(bound, cost(), 0, shortlist.plans().size());
    return withEstimate(
        result(bound == Double.POSITIVE_INFINITY, reason).with(snapshot, SolveStatistics.NONE),
        List.of(),
        Optional.of(bound).filter(Double::isFinite).map(MeanEstimate::exact));
  }

  /** Screens these plans and the user's own, and evaluates the winner if there is one. */
  private void choose(List<SparseVector> found) {
    List<SparseVector> plans =
        Stream.concat(start.filter(own -> !found.contains(own)).stream(), found.stream()).toList();
    if (plans.isEmpty()) {
      return;
    }
    tasks.listener.began(StudyListener.Phase.SCREENING);
    PlanScreening screening = new PlanScreening(tasks, risk);
    Supplier<StopSignal> share = () -> budget.part(SCREENING_SHARE).withGrace(GRACE);
    Optional<PlanScreening.CostedPlan> exact =
        sampling.evaluatesExactly(tasks.model)
            ? screening.exactly(plans, share.get())
            : Optional.empty();
    PlanScreening.CostedPlan winner =
        exact.orElseGet(() -> screening.onSample(plans, sampling.screening(), share.get()));
    plan = Optional.of(winner.plan());
    if (exact.isPresent()) {
      costSample = winner.costSample();
    } else {
      tasks.listener.began(StudyListener.Phase.EVALUATION);
      costSample =
          tasks.costs(
              winner.plan(), Optional.of(sampling.evaluation()), budget.withGrace(2 * GRACE));
      // An infeasible scenario shows the plan infeasible, even if only the screening met it.
      if (costSample.map(fresh -> fresh.costs().isFeasible()).orElse(true)
          && winner.costSample().filter(seen -> !seen.costs().isFeasible()).isPresent()) {
        costSample = winner.costSample();
      }
    }
    if (costSample.isPresent()) {
      double threshold = winner.costSample().orElse(costSample.get()).costs().threshold(risk);
      cost = costSample.get().objective(risk, threshold).ifFinite();
    }
  }

  private double cost() {
    return cost.map(MeanEstimate::value).orElse(Double.POSITIVE_INFINITY);
  }

  private SolveResult result(boolean infeasible, StopReason reason) {
    SolveStatus status = cost.isPresent() ? SolveStatus.ESTIMATED : SolveStatus.UNKNOWN;
    return tasks.result(infeasible ? SolveStatus.INFEASIBLE : status, reason, method.name(), plan);
  }

  private StudyResult withEstimate(
      SolveResult result, List<Replication> replications, Optional<MeanEstimate> bound) {
    double gapLimit =
        cost.isPresent() && bound.isPresent()
            ? Math.max(0, cost() - bound.get().value())
                + MeanEstimate.margin(cost.get(), bound.get())
            : Double.NaN;
    SaaEstimate estimate =
        new SaaEstimate(sampling, replications, error(bound), BoundsSnapshot.ifFinite(gapLimit));
    ResultPart part = method.part(result, request.strategy().options());
    if (start.isPresent() && plan.isPresent()) {
      part =
          part.withLine(
              "Start",
              "screened with the other plans, and "
                  + (plan.equals(start) ? "chosen" : "not chosen"));
    }
    return new StudyResult(
        result.with(part),
        risk,
        plan,
        error(cost),
        costSample.map(costs -> new ScenarioValues(tasks.model, plan.orElseThrow(), costs, risk)),
        Optional.of(estimate),
        Optional.empty());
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
