package dev.recourse.stochastic.study;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Limits;
import dev.recourse.engine.tree.Progress;
import dev.recourse.engine.tree.StopReason;
import dev.recourse.stochastic.checkpoint.Journal;
import dev.recourse.stochastic.decomposition.CutChoice;
import dev.recourse.stochastic.method.Approach;
import dev.recourse.stochastic.method.Method;
import dev.recourse.stochastic.model.Formulation;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.Routes;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.solve.Result;
import dev.recourse.stochastic.solve.Standing;
import dev.recourse.stochastic.solve.Statistics;
import dev.recourse.stochastic.solve.Status;
import dev.recourse.stochastic.task.Effort;
import dev.recourse.stochastic.task.TaskExecutor;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** One piece of work on a model, on the calling thread, with its tasks run by an executor. */
public final class Study {
  /** What a result names as the method of {@link #evaluate}. */
  public static final String EVALUATION = "evaluation";

  /** The share of a time limit that the plan gets if the value of information is wanted too. */
  private static final double PLAN_SHARE = 0.7;

  /** How long the costing of a plan may take even if time is up. */
  private static final double GRACE = 5;

  private final TwoStageModel model;
  private final Workload work;
  private final Budget budget;

  public Study(TwoStageModel model, TaskExecutor executor, Limits limits, Watcher watcher) {
    this(model, executor, limits, watcher, Journal.NONE);
  }

  /** Sets up a study that carries on from the journal's checkpoint, and saves its own there. */
  public Study(
      TwoStageModel model, TaskExecutor executor, Limits limits, Watcher watcher, Journal journal) {
    this.model = model;
    work = new Workload(model, executor, watcher, journal);
    budget = new Budget(limits);
  }

  /**
   * Finds a plan.
   *
   * @throws BadInput if the method is not exact for the model
   * @throws SolverFailure if the master or a task fails
   */
  public Answer solve(Request request) {
    return solve(request, false);
  }

  /** Does the same, and if {@code appraise} is set also costs the plan scenario by scenario. */
  public Answer solve(Request request, boolean appraise) {
    Budget part = request.valueOfInformation() ? budget.part(PLAN_SHARE) : budget;
    Finding finding =
        request.sampling().isPresent()
            ? approximate(request, part)
            : solveExactly(request, part, appraise);
    work.show(finding.result().standing());
    Optional<Information> information =
        finding
            .measured()
            .filter(measured -> request.valueOfInformation() && measured.costs().isFeasible())
            .map(
                measured ->
                    new InformationStudy(
                            work, request, budget, finding.plan().orElseThrow(), measured)
                        .run());
    return answer(finding, request.approach().risk(), information);
  }

  /** Costs a plan in every scenario, or in a sample if that is smaller. */
  public Answer evaluate(SparseVector plan, Sampling sampling, Risk risk) {
    Optional<Measured> measured = Optional.empty();
    if (sampling.lists(model)) {
      measured = work.exactly(plan, budget.part(PLAN_SHARE).withGrace(1));
    }
    boolean cutShort = sampling.lists(model) && measured.isEmpty();
    measured = measured.or(() -> work.sampled(plan, sampling.evaluation(), budget.withGrace(1)));
    Mean cost = measured.map(costs -> costs.objective(risk)).orElse(Mean.exact(Double.NaN));
    Status status = measured.map(costs -> verdict(costs, cost)).orElse(Status.UNKNOWN);
    Sense sense = model.core().sense();
    Result result =
        new Result(
            status,
            cutShort || measured.filter(Measured::isComplete).isEmpty()
                ? budget.limits().raisedReason()
                : StopReason.CONVERGED,
            sense,
            EVALUATION,
            new Standing(
                Standing.ifFinite(sense.orient(cost.value())),
                OptionalDouble.empty(),
                OptionalDouble.empty(),
                0,
                1,
                Effort.NONE,
                Map.of()),
            model.core().named(plan),
            Optional.empty(),
            Statistics.NONE);
    OptionalDouble error =
        Standing.ifFinite(Double.isFinite(cost.value()) ? cost.error() : Double.NaN);
    return answer(
        new Finding(result, Optional.of(plan), error, measured, Optional.empty()),
        risk,
        Optional.empty());
  }

  private static Status verdict(Measured measured, Mean cost) {
    if (!measured.costs().isFeasible()) {
      return Status.INFEASIBLE;
    }
    return !Double.isFinite(cost.value())
        ? Status.UNBOUNDED
        : measured.sample().isEmpty() ? Status.FEASIBLE : Status.ESTIMATED;
  }

  /** An unbounded sample says nothing of the model, but a model that can be listed can be asked. */
  private Finding approximate(Request request, Budget part) {
    Finding finding = new Approximation(work, request, part).run();
    Result result = finding.result();
    boolean silent =
        result.stopReason() == StopReason.UNBOUNDED_RELAXATION && finding.plan().isEmpty();
    return silent && Method.suiting(model).obstacle(model).isEmpty()
        ? solveExactly(
            new Request(
                new Approach(Optional.empty(), CutChoice.AUTO, request.approach().risk()),
                Optional.empty(),
                request.valueOfInformation()),
            part,
            false)
        : finding;
  }

  private Finding solveExactly(Request request, Budget part, boolean appraise) {
    Approach approach = request.approach();
    Risk risk = approach.risk();
    Result result =
        request
            .methodFor(model)
            .solve(
                model,
                risk,
                approach.cuts(),
                work.executor,
                part.limits(),
                work.journal,
                work::show);
    Optional<SparseVector> plan =
        Optional.of(model.core().plan(result.firstStage()))
            .filter(unused -> result.standing().objective().isPresent());
    Optional<Measured> measured =
        plan.filter(
                unused ->
                    request.valueOfInformation()
                        || !risk.equals(Risk.NEUTRAL)
                        || (appraise && !model.distribution().entries().isEmpty()))
            .flatMap(
                found -> {
                  work.watcher.began(Watcher.Phase.EVALUATION);
                  return work.exactly(found, budget.withGrace(GRACE));
                });
    Result costed =
        measured
            .filter(unused -> !risk.isNeutral())
            .map(costs -> withObjective(result, costs.objective(risk).value()))
            .orElse(result);
    return new Finding(costed, plan, OptionalDouble.empty(), measured, Optional.empty());
  }

  /** A search may end with a threshold that is not the best for its plan. */
  private static Result withObjective(Result result, double cost) {
    Standing old = result.standing();
    Sense sense = result.sense();
    double bound =
        old.bound().stream().map(sense::orient).findAny().orElse(Double.NEGATIVE_INFINITY);
    // A gap that has closed stays closed, though a cost of zero may come out as rounding noise.
    boolean closed = old.gap().equals(OptionalDouble.of(0));
    return Double.isInfinite(cost)
        ? result
        : result.with(
            Standing.of(
                new Progress(closed ? cost : Math.min(bound, cost), cost, old.nodes(), 0),
                sense,
                old.candidates(),
                old.effort()),
            result.statistics());
  }

  private Answer answer(Finding finding, Risk risk, Optional<Information> information) {
    Result result = finding.result();
    Optional<ScenarioValues> values =
        finding
            .measured()
            .flatMap(
                measured -> finding.plan().map(plan -> new ScenarioValues(model, plan, measured)));
    return new Answer(
        result.with(
            work.withEffort(result.standing()),
            result.statistics().plusTasks(work.tasksByWorker())),
        risk,
        finding
            .plan()
            .flatMap(plan -> model.routes().map(routes -> routes.stops(plan)))
            .orElse(List.of()),
        figures(finding, values),
        finding.plan().flatMap(plan -> model.routes().flatMap(routes -> routes.trips(plan))),
        model.formulation().flatMap(Formulation::whyInfeasible),
        finding.objectiveError(),
        finding.measured().map(measured -> Appraisal.of(measured, result.sense(), risk)),
        values,
        finding.estimate(),
        information);
  }

  private Map<String, Double> figures(Finding finding, Optional<ScenarioValues> values) {
    Map<String, Double> figures = new TreeMap<>();
    if (finding.plan().isPresent() && model.routes().isPresent()) {
      Routes routes = model.routes().get();
      SparseVector plan = finding.plan().get();
      figures.putAll(routes.figures(plan));
      values.ifPresent(
          costed ->
              figures.putAll(routes.figures(plan, costed.model().distribution(), costed.size())));
    }
    return figures;
  }
}
