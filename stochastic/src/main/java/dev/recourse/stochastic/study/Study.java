package dev.recourse.stochastic.study;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.engine.tree.SearchProgress;
import dev.recourse.engine.tree.StopReason;
import dev.recourse.stochastic.checkpoint.CheckpointJournal;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.method.SolveStrategy;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.solve.SolveStatistics;
import dev.recourse.stochastic.solve.SolveStatus;
import dev.recourse.stochastic.task.TaskExecutor;
import java.util.Optional;
import java.util.OptionalDouble;

/** Solves a model or evaluates a plan, on the calling thread. An executor runs its tasks. */
public final class Study {
  /** What a result names as the method of {@link #evaluate}. */
  public static final String EVALUATION = "evaluation";

  /** The share of a time limit that the plan gets if the value of information is wanted too. */
  private static final double PLAN_SHARE = 0.7;

  /** The seconds that the costing of a plan may take even if time is up. */
  private static final double GRACE = 5;

  private final TwoStageModel model;
  private final StudyTasks tasks;
  private final TimeBudget budget;

  public Study(
      TwoStageModel model, TaskExecutor executor, SearchLimits limits, StudyListener listener) {
    this(model, executor, limits, listener, CheckpointJournal.NONE);
  }

  /** Sets up a study that carries on from the journal's checkpoint, and saves its own there. */
  public Study(
      TwoStageModel model,
      TaskExecutor executor,
      SearchLimits limits,
      StudyListener listener,
      CheckpointJournal journal) {
    this.model = model;
    tasks = new StudyTasks(model, executor, listener, journal);
    budget = new TimeBudget(limits);
  }

  /**
   * Finds a plan.
   *
   * @throws BadInput if the method is not exact for the model
   * @throws SolverFailure if the master or a task fails
   */
  public StudyResult solve(StudyRequest request) {
    return solve(request, false);
  }

  /** Does the same, and if {@code byScenario} is set also costs the plan scenario by scenario. */
  public StudyResult solve(StudyRequest request, boolean byScenario) {
    TimeBudget part = request.valueOfInformation() ? budget.part(PLAN_SHARE) : budget;
    StartingPlan start = new StartingPlan(tasks, request.start());
    StudyResult found =
        request.sampling().isPresent()
            ? approximate(request, start, part)
            : solveExactly(request, start, part, byScenario);
    tasks.show(found.result().snapshot());
    Optional<ValueOfInformation> information =
        found
            .values()
            .filter(
                values -> request.valueOfInformation() && values.costSample.costs().isFeasible())
            .map(values -> new ValueOfInformationStudy(tasks, request, budget).of(values));
    return found.with(start.addTo(tasks.withWork(found.result())), information);
  }

  /** Costs a plan in every scenario, or in a sample if that is smaller. */
  public StudyResult evaluate(SparseVector plan, SamplingSettings sampling, Risk risk) {
    boolean listed = sampling.evaluatesExactly(model);
    Optional<CostSample> exact =
        listed
            ? tasks.costs(plan, Optional.empty(), budget.part(PLAN_SHARE).withGrace(1))
            : Optional.empty();
    Optional<CostSample> costSample =
        exact.or(() -> tasks.costs(plan, Optional.of(sampling.evaluation()), budget.withGrace(1)));
    MeanEstimate cost =
        costSample.map(costs -> costs.objective(risk)).orElse(MeanEstimate.exact(Double.NaN));
    SolveStatus status = costSample.map(costs -> status(costs, cost)).orElse(SolveStatus.UNKNOWN);
    boolean complete = (listed ? exact : costSample).filter(CostSample::isComplete).isPresent();
    StopReason reason = complete ? StopReason.CONVERGED : budget.limits().raisedReason();
    BoundsSnapshot snapshot = tasks.snapshot(Double.NEGATIVE_INFINITY, cost.value(), 0, 1);
    SolveResult result = tasks.result(status, reason, EVALUATION, Optional.of(plan));
    return new StudyResult(
        tasks.withWork(result.with(snapshot, SolveStatistics.NONE)),
        risk,
        Optional.of(plan),
        BoundsSnapshot.ifFinite(Double.isFinite(cost.value()) ? cost.error() : Double.NaN),
        costSample.map(costs -> new ScenarioValues(model, plan, costs, risk)),
        Optional.empty(),
        Optional.empty());
  }

  private static SolveStatus status(CostSample costSample, MeanEstimate cost) {
    if (!costSample.costs().isFeasible()) {
      return SolveStatus.INFEASIBLE;
    }
    return !Double.isFinite(cost.value())
        ? SolveStatus.UNBOUNDED
        : costSample.sample().isEmpty() ? SolveStatus.FEASIBLE : SolveStatus.ESTIMATED;
  }

  /** An unbounded sample proves nothing of the model, which is then solved exactly if it can be. */
  private StudyResult approximate(StudyRequest request, StartingPlan start, TimeBudget part) {
    StudyResult found = new SampleAverageApproximation(tasks, request, start.plan(), part).run();
    if (found.result().stopReason() != StopReason.UNBOUNDED_RELAXATION
        || found.plan().isPresent()
        || SolutionMethod.suiting(model).obstacle(model).isPresent()) {
      return found;
    }
    SolveStrategy any = new SolveStrategy(Optional.empty(), OptionValues.NONE, found.risk());
    return solveExactly(
        new StudyRequest(any, Optional.empty(), request.valueOfInformation()), start, part, false);
  }

  private StudyResult solveExactly(
      StudyRequest request, StartingPlan start, TimeBudget part, boolean byScenario) {
    SolutionMethod unused = request.methodFor(model);
    SolveStrategy strategy = request.strategy();
    Risk risk = strategy.risk();
    SolveResult result =
        strategy.solve(
            model,
            start.costed(risk, budget),
            tasks.executor,
            part.limits(),
            tasks.journal,
            tasks::show);
    Optional<SparseVector> plan =
        result.snapshot().objective().isPresent()
            ? Optional.of(model.core().plan(result.firstStage()))
            : Optional.empty();
    boolean wantsCosts =
        request.valueOfInformation()
            || !risk.equals(Risk.NEUTRAL)
            || (byScenario && !model.distribution().entries().isEmpty());
    Optional<ScenarioValues> values = Optional.empty();
    if (plan.isPresent() && wantsCosts) {
      tasks.listener.began(StudyListener.Phase.EVALUATION);
      values =
          tasks
              .costs(plan.get(), Optional.empty(), budget.withGrace(GRACE))
              .map(costs -> new ScenarioValues(model, plan.get(), costs, risk));
    }
    if (values.isPresent() && !risk.isNeutral()) {
      result = withObjective(result, values.get().costSample.objective(risk).value());
    }
    return new StudyResult(
        result, risk, plan, OptionalDouble.empty(), values, Optional.empty(), Optional.empty());
  }

  /** Replaces the objective, since a search may end with a CVaR threshold that is not the best. */
  private static SolveResult withObjective(SolveResult result, double cost) {
    BoundsSnapshot old = result.snapshot();
    // A gap that has closed stays closed, though a cost of zero may come out as rounding noise.
    double bound =
        old.gap().equals(OptionalDouble.of(0)) ? cost : Math.min(result.costBound(), cost);
    SearchProgress progress = new SearchProgress(bound, cost, old.nodes(), 0);
    BoundsSnapshot snapshot =
        BoundsSnapshot.of(progress, result.sense(), old.candidates(), old.effort());
    return Double.isInfinite(cost) ? result : result.with(snapshot, result.statistics());
  }
}
