package dev.recourse.stochastic.benders;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.LazyConstraint;
import dev.recourse.engine.tree.LpPoint;
import dev.recourse.engine.tree.NodeThrottle;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.engine.tree.SeparationResult;
import dev.recourse.stochastic.decomposition.Candidate;
import dev.recourse.stochastic.decomposition.Candidate.Accuracy;
import dev.recourse.stochastic.decomposition.CandidateEvaluation;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.decomposition.ModelViews;
import dev.recourse.stochastic.decomposition.ScenarioGroups;
import dev.recourse.stochastic.decomposition.ScenarioPass;
import dev.recourse.stochastic.decomposition.SolveProgress;
import dev.recourse.stochastic.decomposition.TaskDispatcher;
import dev.recourse.stochastic.recourse.ExactTask;
import dev.recourse.stochastic.recourse.RelaxedTask;
import dev.recourse.stochastic.task.Strengthening;
import dev.recourse.stochastic.task.TaskKind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides what to evaluate when the master proposes a binary candidate.
 *
 * <p>Relaxations come first, and stop once the candidate is behind the <em>leader</em>: the plan
 * whose complete relaxation is the cheapest so far. Integer programs wait until the candidate has
 * the least bound in the tree, since until then a better plan may yet make them needless. The
 * leader is solved exactly before that only when {@link EarlyEvaluationRule} says so.
 *
 * <p>Under D², a candidate whose relaxation is complete and fractional gets a common cut, and is
 * evaluated again. That is repeated each time the master proposes it, while the cuts raise its
 * bound.
 */
final class IntegerLShapedCheck implements LazyConstraint, NodeThrottle {
  /** First-stage values, their cost, and the candidate among them. */
  private record Plan(SparseVector values, double firstStageCost, Candidate candidate) {
    double bound() {
      return firstStageCost + candidate.bound();
    }
  }

  private final ModelViews views;
  private final SolveProgress progress;
  private final MasterProblem master;
  private final @Nullable CommonCutSchedule commonCuts;
  private final Strengthening strengthening;
  private final ScenarioGroups groups;
  private final TaskDispatcher dispatcher;
  private final Map<SparseVector, Candidate> candidates = new HashMap<>();
  private final EarlyEvaluationRule earlyEvaluation;
  private @Nullable Plan leader;
  private CompletableFuture<?> deferral = CompletableFuture.completedFuture(true);

  IntegerLShapedCheck(
      ModelViews views,
      MasterProblem master,
      TaskDispatcher dispatcher,
      SolveProgress progress,
      DoubleSupplier secondsLeft,
      @Nullable CommonCutSchedule commonCuts,
      Strengthening strengthening) {
    this.strengthening = strengthening;
    this.views = views;
    this.progress = progress;
    this.master = master;
    this.commonCuts = commonCuts;
    groups = views.groups();
    this.dispatcher = dispatcher;
    earlyEvaluation = new EarlyEvaluationRule(dispatcher, secondsLeft);
  }

  @Override
  public String name() {
    return "recourse";
  }

  @Override
  public long work() {
    return dispatcher.workPerThread();
  }

  @Override
  public boolean hasRoom() {
    return deferral.isDone() && dispatcher.hasRoom();
  }

  @Override
  public SeparationResult check(LpPoint point, SearchContext search) {
    SparseVector values = master.plan(point::value);
    Candidate candidate =
        candidates.computeIfAbsent(master.candidate(values::at), this::newCandidate);
    for (int group = 0; group < groups.count(); group++) {
      candidate.raise(group, master.estimate(point, group));
    }
    Plan plan = new Plan(values, master.firstStageCost(values::at), candidate);
    offerIfExact(plan, search);
    if (candidate.has(Accuracy.EXACT) || plan.bound() >= search.cutoff()) {
      return new SeparationResult.Settled(plan.bound());
    }
    if (candidate.pending != null) {
      return new SeparationResult.Wait(candidate.pending);
    }
    if (!candidate.has(Accuracy.RELAXED) && plan.bound() < leaderBound()) {
      progress.countIteration();
      DoubleSupplier ceiling = () -> Math.min(search.cutoff(), leaderBound());
      return start(Accuracy.RELAXED, plan, groups.count(), search, ceiling);
    }
    if (point.isTrial()) {
      // A heuristic's point is the leader or behind it, and that is no reason to solve it exactly.
      return new SeparationResult.Settled(point.objective());
    }
    Optional<CompletableFuture<?>> others = dispatcher.nextEnd();
    if (others.isPresent() && point.objective() > search.bound()) {
      deferral = others.get();
      return new SeparationResult.Wait(deferral);
    }
    progress.countIteration();
    if (commonCuts != null && commonCuts.wants(candidate)) {
      return tighten(commonCuts, plan, search);
    }
    Accuracy next = candidate.has(Accuracy.RELAXED) ? Accuracy.EXACT : Accuracy.RELAXED;
    return start(next, plan, groups.count(), search, search::cutoff);
  }

  private Candidate newCandidate(SparseVector linking) {
    progress.countCandidate();
    return new Candidate(linking, groups.count());
  }

  /** Looks for a common cut, and evaluates the candidate again if there is one. */
  private SeparationResult tighten(CommonCutSchedule cuts, Plan plan, SearchContext search) {
    Runnable again =
        () -> {
          if (!plan.candidate().has(Accuracy.RELAXED)) {
            start(Accuracy.RELAXED, plan, groups.count(), search, search::cutoff);
          }
        };
    return launch(cuts.separation(plan.candidate()), plan, search, again);
  }

  private SeparationResult start(
      Accuracy accuracy, Plan plan, int mostGroups, SearchContext search, DoubleSupplier ceiling) {
    Candidate candidate = plan.candidate();
    boolean exact = accuracy == Accuracy.EXACT;
    TaskKind kind =
        exact
            ? new ExactTask()
            : commonCuts == null || strengthening != Strengthening.NONE
                ? new RelaxedTask(List.of(), strengthening, master.blocks())
                : commonCuts.relaxation();
    // Abandoned evaluations would leave the last groups without cuts, so they take turns.
    IntStream order =
        groups.from(candidates.size()).filter(group -> candidate.lacks(accuracy, group));
    Strengthening source = exact ? Strengthening.NONE : strengthening;
    CandidateEvaluation evaluation =
        new CandidateEvaluation(
            views,
            kind,
            candidate,
            order.limit(mostGroups),
            () -> ceiling.getAsDouble() - plan.firstStageCost(),
            new BendersCutBuilder(
                master, candidate, source, search, (theta, cut) -> {}, cut -> {}));
    return launch(evaluation, plan, search, () -> follow(plan, search));
  }

  /** Starts a pass on a plan's candidate, and runs {@code next} after it unless it is cancelled. */
  private SeparationResult launch(
      ScenarioPass pass, Plan plan, SearchContext search, Runnable next) {
    plan.candidate().pending = pass.done;
    pass.whenEnded(
        cancelled -> {
          plan.candidate().pending = null;
          offerIfExact(plan, search);
          if (!cancelled) {
            next.run();
          }
        });
    dispatcher.start(pass);
    return new SeparationResult.Wait(pass.done);
  }

  /** Updates the leader after an evaluation, and solves it exactly if it is time. */
  private void follow(Plan evaluated, SearchContext search) {
    if (evaluated.candidate().has(Accuracy.RELAXED) && evaluated.bound() < leaderBound()) {
      leader = evaluated;
    }
    if (commonCuts != null
        && commonCuts.wantsFirst(evaluated.candidate())
        && evaluated.bound() < search.cutoff()) {
      tighten(commonCuts, evaluated, search);
    }
    Plan plan = leader;
    int due = earlyEvaluation.groupsDue(search.cutoff(), leaderBound(), search.work());
    if (due > 0
        && plan != null
        && plan.bound() < search.cutoff()
        && plan.candidate().pending == null
        && !plan.candidate().has(Accuracy.EXACT)) {
      start(Accuracy.EXACT, plan, due, search, search::cutoff);
    }
  }

  private double leaderBound() {
    return leader == null ? Double.POSITIVE_INFINITY : leader.bound();
  }

  private void offerIfExact(Plan plan, SearchContext search) {
    if (plan.candidate().has(Accuracy.EXACT)) {
      master.offer(plan.values(), plan.bound(), search);
    }
  }
}
