package dev.recourse.stochastic.study;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.engine.tree.SearchProgress;
import dev.recourse.engine.tree.StopReason;
import dev.recourse.stochastic.checkpoint.CheckpointJournal;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.method.SolveStrategy;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.solve.SolveStatistics;
import dev.recourse.stochastic.solve.SolveStatus;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.task.WorkCounters;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** One piece of work on a model, on the calling thread, with its tasks run by an executor. */
public final class Study {
  /** What a result names as the method of {@link #evaluate}. */
  public static final String EVALUATION = "evaluation";

  /** The share of a time limit that the plan gets if the value of information is wanted too. */
  private static final double PLAN_SHARE = 0.7;

  /** How long the costing of a plan may take even if time is up. */
  private static final double GRACE = 5;

  private final TwoStageModel model;
  private final StudyTasks work;
  private final TimeBudget budget;

  public Study(
      TwoStageModel model,
      TaskExecutor executor,
      SearchLimits limits,
      StudyListener studyListener) {
    this(model, executor, limits, studyListener, CheckpointJournal.NONE);
  }

  /** Sets up a study that carries on from the journal's checkpoint, and saves its own there. */
  public Study(
      TwoStageModel model,
      TaskExecutor executor,
      SearchLimits limits,
      StudyListener studyListener,
      CheckpointJournal journal) {
    this.model = model;
    work = new StudyTasks(model, executor, studyListener, journal);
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

  /** Does the same, and if {@code appraise} is set also costs the plan scenario by scenario. */
  public StudyResult solve(StudyRequest request, boolean appraise) {
    TimeBudget part = request.valueOfInformation() ? budget.part(PLAN_SHARE) : budget;
    Finding finding =
        request.sampling().isPresent()
            ? approximate(request, part)
            : solveExactly(request, part, appraise);
    work.show(finding.result().snapshot());
    Optional<ValueOfInformation> information =
        finding
            .costSample()
            .filter(costSample -> request.valueOfInformation() && costSample.costs().isFeasible())
            .map(
                costSample ->
                    new ValueOfInformationStudy(
                            work, request, budget, finding.plan().orElseThrow(), costSample)
                        .run());
    return answer(finding, request.strategy().risk(), information);
  }

  /** Costs a plan in every scenario, or in a sample if that is smaller. */
  public StudyResult evaluate(SparseVector plan, SamplingSettings sampling, Risk risk) {
    Optional<CostSample> costSample = Optional.empty();
    if (sampling.lists(model)) {
      costSample = work.exactly(plan, budget.part(PLAN_SHARE).withGrace(1));
    }
    boolean cutShort = sampling.lists(model) && costSample.isEmpty();
    costSample =
        costSample.or(() -> work.sampled(plan, sampling.evaluation(), budget.withGrace(1)));
    MeanEstimate cost =
        costSample.map(costs -> costs.objective(risk)).orElse(MeanEstimate.exact(Double.NaN));
    SolveStatus status = costSample.map(costs -> verdict(costs, cost)).orElse(SolveStatus.UNKNOWN);
    Sense sense = model.core().sense();
    SolveResult result =
        new SolveResult(
            status,
            cutShort || costSample.filter(CostSample::isComplete).isEmpty()
                ? budget.limits().raisedReason()
                : StopReason.CONVERGED,
            sense,
            EVALUATION,
            new BoundsSnapshot(
                BoundsSnapshot.ifFinite(sense.orient(cost.value())),
                OptionalDouble.empty(),
                OptionalDouble.empty(),
                0,
                1,
                WorkCounters.NONE,
                Map.of()),
            model.core().named(plan),
            Optional.empty(),
            SolveStatistics.NONE);
    OptionalDouble error =
        BoundsSnapshot.ifFinite(Double.isFinite(cost.value()) ? cost.error() : Double.NaN);
    return answer(
        new Finding(result, Optional.of(plan), error, costSample, Optional.empty()),
        risk,
        Optional.empty());
  }

  private static SolveStatus verdict(CostSample costSample, MeanEstimate cost) {
    if (!costSample.costs().isFeasible()) {
      return SolveStatus.INFEASIBLE;
    }
    return !Double.isFinite(cost.value())
        ? SolveStatus.UNBOUNDED
        : costSample.sample().isEmpty() ? SolveStatus.FEASIBLE : SolveStatus.ESTIMATED;
  }

  /** An unbounded sample says nothing of the model, but a model that can be listed can be asked. */
  private Finding approximate(StudyRequest request, TimeBudget part) {
    Finding finding = new SampleAverageApproximation(work, request, part).run();
    SolveResult result = finding.result();
    boolean silent =
        result.stopReason() == StopReason.UNBOUNDED_RELAXATION && finding.plan().isEmpty();
    return silent && SolutionMethod.suiting(model).obstacle(model).isEmpty()
        ? solveExactly(
            new StudyRequest(
                new SolveStrategy(Optional.empty(), OptionValues.NONE, request.strategy().risk()),
                Optional.empty(),
                request.valueOfInformation()),
            part,
            false)
        : finding;
  }

  private Finding solveExactly(StudyRequest request, TimeBudget part, boolean appraise) {
    SolveStrategy strategy = request.strategy().by(request.methodFor(model));
    Risk risk = strategy.risk();
    SolveResult result =
        strategy.solve(model, work.executor, part.limits(), work.journal, work::show);
    Optional<SparseVector> plan =
        Optional.of(model.core().plan(result.firstStage()))
            .filter(unused -> result.snapshot().objective().isPresent());
    Optional<CostSample> costSample =
        plan.filter(
                unused ->
                    request.valueOfInformation()
                        || !risk.equals(Risk.NEUTRAL)
                        || (appraise && !model.distribution().entries().isEmpty()))
            .flatMap(
                found -> {
                  work.studyListener.began(StudyListener.Phase.EVALUATION);
                  return work.exactly(found, budget.withGrace(GRACE));
                });
    SolveResult costed =
        costSample
            .filter(unused -> !risk.isNeutral())
            .map(costs -> withObjective(result, costs.objective(risk).value()))
            .orElse(result);
    return new Finding(costed, plan, OptionalDouble.empty(), costSample, Optional.empty());
  }

  /** A search may end with a threshold that is not the best for its plan. */
  private static SolveResult withObjective(SolveResult result, double cost) {
    BoundsSnapshot old = result.snapshot();
    Sense sense = result.sense();
    double bound =
        old.bound().stream().map(sense::orient).findAny().orElse(Double.NEGATIVE_INFINITY);
    // A gap that has closed stays closed, though a cost of zero may come out as rounding noise.
    boolean closed = old.gap().equals(OptionalDouble.of(0));
    return Double.isInfinite(cost)
        ? result
        : result.with(
            BoundsSnapshot.of(
                new SearchProgress(closed ? cost : Math.min(bound, cost), cost, old.nodes(), 0),
                sense,
                old.candidates(),
                old.effort()),
            result.statistics());
  }

  private StudyResult answer(Finding finding, Risk risk, Optional<ValueOfInformation> information) {
    SolveResult result = finding.result();
    Optional<ScenarioValues> values =
        finding
            .costSample()
            .flatMap(
                costSample ->
                    finding.plan().map(plan -> new ScenarioValues(model, plan, costSample)));
    return new StudyResult(
        result.with(
            work.withEffort(result.snapshot()),
            result.statistics().plusTasks(work.tasksByWorker())),
        risk,
        finding.plan(),
        finding.objectiveError(),
        finding
            .costSample()
            .map(costSample -> CostDistribution.of(costSample, result.sense(), risk)),
        values,
        finding.estimate(),
        information);
  }
}
