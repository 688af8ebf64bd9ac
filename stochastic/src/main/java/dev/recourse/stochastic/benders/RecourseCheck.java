package dev.recourse.stochastic.benders;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.LazyConstraint;
import dev.recourse.engine.tree.Point;
import dev.recourse.engine.tree.Search;
import dev.recourse.engine.tree.Solution;
import dev.recourse.engine.tree.Throttle;
import dev.recourse.engine.tree.Verdict;
import dev.recourse.stochastic.task.Task;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides what to evaluate when the master proposes a binary candidate.
 *
 * <p>Relaxations come first, and stop once the candidate is behind the <em>leader</em>: the plan
 * whose complete relaxation is the cheapest so far. Integer programs wait until the candidate has
 * the least bound in the tree, since until then a better plan may yet make them needless. The
 * leader is solved exactly before that only when {@link EarlyPlans} says so.
 */
final class RecourseCheck implements LazyConstraint, Throttle {
  /** First-stage values, their cost, and the candidate among them. */
  private record Plan(SparseVector values, double firstStageCost, Candidate candidate) {
    double bound() {
      return firstStageCost + candidate.bound();
    }
  }

  private final MasterProblem master;
  private final Groups groups;
  private final Dispatcher dispatcher;
  private final Map<SparseVector, Candidate> candidates = new HashMap<>();
  private final EarlyPlans earlyPlans;
  private @Nullable Plan leader;
  private CompletableFuture<?> deferral = CompletableFuture.completedFuture(true);

  RecourseCheck(MasterProblem master, Groups groups, Dispatcher dispatcher, EarlyPlans earlyPlans) {
    this.earlyPlans = earlyPlans;
    this.master = master;
    this.groups = groups;
    this.dispatcher = dispatcher;
  }

  @Override
  public String name() {
    return "recourse";
  }

  @Override
  public boolean hasRoom() {
    return deferral.isDone() && dispatcher.hasRoom();
  }

  int candidates() {
    return candidates.size();
  }

  @Override
  public Verdict check(Point point, Search search) {
    SparseVector values = master.plan(point);
    Candidate candidate =
        candidates.computeIfAbsent(
            master.candidate(values::at), linking -> new Candidate(linking, groups.count()));
    for (int group = 0; group < groups.count(); group++) {
      candidate.raise(group, master.estimate(point, group));
    }
    Plan plan = new Plan(values, master.firstStageCost(values::at), candidate);
    offerIfExact(plan, search);
    if (candidate.has(Task.Kind.EXACT) || plan.bound() >= search.cutoff()) {
      return new Verdict.Settled(plan.bound());
    }
    if (candidate.evaluation != null) {
      return new Verdict.Wait(candidate.evaluation.done);
    }
    if (!candidate.has(Task.Kind.RELAXED) && plan.bound() < leaderBound()) {
      return start(
          Task.Kind.RELAXED,
          plan,
          groups.count(),
          search,
          () -> Math.min(search.cutoff(), leaderBound()));
    }
    Optional<CompletableFuture<?>> others = dispatcher.nextEnd();
    if (others.isPresent() && point.objective() > search.bound()) {
      deferral = others.get();
      return new Verdict.Wait(deferral);
    }
    Task.Kind kind = candidate.has(Task.Kind.RELAXED) ? Task.Kind.EXACT : Task.Kind.RELAXED;
    return start(kind, plan, groups.count(), search, search::cutoff);
  }

  private Verdict start(
      Task.Kind kind, Plan plan, int mostGroups, Search search, DoubleSupplier ceiling) {
    Candidate candidate = plan.candidate();
    Evaluation evaluation =
        new Evaluation(
            kind,
            candidate,
            groups,
            // Abandoned evaluations would otherwise leave the last groups without cuts.
            groups
                .from(candidates.size())
                .filter(group -> candidate.lacks(kind, group))
                .limit(mostGroups),
            master.variables(),
            () -> ceiling.getAsDouble() - plan.firstStageCost(),
            new CutMaker(master, candidate, search));
    candidate.evaluation = evaluation;
    CompletableFuture<?> unused =
        evaluation.done.whenComplete(
            (result, cancelled) -> {
              candidate.evaluation = null;
              offerIfExact(plan, search);
              if (cancelled == null) {
                follow(plan, search);
              }
            });
    dispatcher.start(evaluation);
    return new Verdict.Wait(evaluation.done);
  }

  /** Updates the leader after an evaluation, and solves it exactly if it is time. */
  private void follow(Plan evaluated, Search search) {
    if (evaluated.candidate().has(Task.Kind.RELAXED) && evaluated.bound() < leaderBound()) {
      leader = evaluated;
    }
    Plan plan = leader;
    int due = earlyPlans.groupsDue(search.cutoff(), leaderBound());
    if (due > 0
        && plan != null
        && plan.bound() < search.cutoff()
        && plan.candidate().evaluation == null
        && !plan.candidate().has(Task.Kind.EXACT)) {
      start(Task.Kind.EXACT, plan, due, search, search::cutoff);
    }
  }

  private double leaderBound() {
    return leader == null ? Double.POSITIVE_INFINITY : leader.bound();
  }

  private static void offerIfExact(Plan plan, Search search) {
    if (plan.candidate().has(Task.Kind.EXACT)) {
      search.offer(new Solution(plan.values(), plan.bound()));
    }
  }
}
