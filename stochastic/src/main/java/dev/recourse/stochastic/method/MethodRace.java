package dev.recourse.stochastic.method;

import dev.recourse.engine.tree.FeasibleSolution;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.engine.tree.SearchProgress;
import dev.recourse.engine.tree.SearchState;
import dev.recourse.engine.tree.StopReason;
import dev.recourse.engine.tree.TreeResult;
import dev.recourse.stochastic.checkpoint.SavedSearch;
import dev.recourse.stochastic.decomposition.CheckpointHandle;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.decomposition.SearchReferee;
import dev.recourse.stochastic.decomposition.SolveProgress;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Lets {@code auto} choose by evidence. One method leads. Whenever the work has doubled twice and
 * the gap has hardly narrowed, another gets a trial from the best plan, for half as much work
 * again. It takes the lead if its own bound is then clearly better. Otherwise the leader goes on
 * with its saved tree.
 */
final class MethodRace implements SearchReferee {
  /** The first look comes after about a tenth of a second's counted work. */
  private static final long FIRST_REVIEW = 100_000_000;

  /**
   * A gap that keeps this share while the work grows fourfold will not close in any useful time.
   */
  private static final double STALLED = 0.7;

  /** A root mostly has no good plan until its end, so its gap says little before this much work. */
  private static final long PATIENCE_AT_ROOT = 5_000_000_000L;

  /** A trial gets at least this work, in which an outside solver finishes most small models. */
  private static final long SHORTEST_TRIAL = 1_000_000_000;

  /** To take the lead, a bound must close this share of the gap. Ties go to the tree at hand. */
  private static final double CLEAR_LEAD = 0.2;

  /** A loser waits until the work is this many times as much, so trials waste under a third. */
  private static final int RETRIAL = 5;

  /** From this gap on, its size says only that the plan is poor. */
  private static final double POOR_GAP = 0.9;

  /** Runs one search. */
  interface Searcher {
    TreeResult search(SolutionMethod method, MasterProblem master, SearchLimits limits);
  }

  private final TwoStageModel model;
  private final SearchLimits limits;
  private final SolveProgress progress;
  private final CheckpointHandle checkpoints;
  private final Searcher searcher;

  /** The work from which each other method may have a trial, in the order of their claims. */
  private final Map<SolutionMethod, Long> waiting = new LinkedHashMap<>();

  private final Map<SolutionMethod, SavedSearch> suspended = new HashMap<>();
  private final Map<SolutionMethod, TreeResult> results = new HashMap<>();
  private final Map<SolutionMethod, Long> nodes = new HashMap<>();
  private final Set<String> losers = new LinkedHashSet<>();
  private SolutionMethod leader;
  private SolutionMethod running;
  private @Nullable SolutionMethod next;
  private Optional<FeasibleSolution> plan;
  private double bound;
  private long nextReview = FIRST_REVIEW;

  /** The gaps at the last two reviews, or NaN where they said nothing. */
  private double lastGap = Double.NaN;

  private double olderGap = Double.NaN;
  private double stalledAt;
  private String reason = "";
  private volatile boolean stopped;

  MethodRace(
      TwoStageModel model,
      List<SolutionMethod> contenders,
      SolutionMethod first,
      SearchLimits limits,
      SolveProgress progress,
      CheckpointHandle checkpoints,
      Searcher searcher) {
    this.model = model;
    this.limits = limits;
    this.progress = progress;
    this.checkpoints = checkpoints;
    this.searcher = searcher;
    plan = checkpoints.saved().incumbent();
    bound = checkpoints.saved().progress().bound();
    leader = first;
    running = first;
    for (SolutionMethod other : contenders) {
      other.leastTrial(model).ifPresent(work -> waiting.put(other, 2 * work));
    }
    waiting.remove(first);
  }

  /** Returns the method that has given the result. */
  SolutionMethod leader() {
    return leader;
  }

  /** Returns one sentence on why that is the method. */
  String why() {
    String trials = String.join(" and ", losers) + " did no better in a trial";
    if (reason.isEmpty()) {
      return leader.name()
          + (losers.isEmpty()
              ? " suits the model's structure, and no other method was tried"
              : " kept the lead, since " + trials);
    }
    return leader.name() + reason + (losers.isEmpty() ? "" : ", and " + trials);
  }

  TreeResult run(MasterProblem master) {
    MasterProblem unused = master.copy();
    SearchLimits stoppable =
        limits.withInterruption(() -> stopped || limits.interrupted().isRaised());
    for (MasterProblem own = master; ; own = unused.copy().narrowedAs(own)) {
      stopped = false;
      next = null;
      nodes.remove(running);
      long otherNodes = nodes.values().stream().mapToLong(Long::longValue).sum();
      progress.beginSearch(this, new SearchProgress(bound, cost(), otherNodes, 0));
      TreeResult tree =
          searcher.search(
              running, own, stoppable.withNodes(Math.max(0, limits.nodes() - otherNodes)));
      SearchProgress all = progress.withEarlier(tree.progress());
      results.put(running, tree);
      boolean ownBoundIsBest = tree.progress().bound() >= bound;
      bound = Math.max(bound, all.bound());
      plan = SearchState.FRESH.with(plan).with(tree.incumbent()).incumbent();
      nodes.put(running, tree.progress().nodes());
      checkpoints.savedSearch().ifPresent(saved -> suspended.put(running, saved));
      boolean proven = tree.reason() == StopReason.CONVERGED || all.gap() <= limits.gap();
      Optional<SolutionMethod> successor =
          proven || limits.isRaised() ? Optional.empty() : successor(tree.reason(), all);
      if (successor.isEmpty()) {
        endTrial(proven, ownBoundIsBest);
        progress.beginSearch(SearchReferee.NONE, SearchProgress.START);
        return results
            .getOrDefault(leader, tree)
            .endedAs(
                proven
                    ? StopReason.CONVERGED
                    : limits.isRaised() && stopped ? limits.raisedReason() : tree.reason(),
                plan,
                all);
      }
      switchTo(successor.get());
    }
  }

  @Override
  public long nextReview() {
    return nextReview;
  }

  @Override
  public void review(long work, SearchProgress own) {
    double best = Math.min(own.incumbent(), cost());
    double gap = best - Math.max(own.bound(), bound);
    if (!running.equals(leader)) {
      double needed = Double.isFinite(best - bound) ? CLEAR_LEAD * (best - bound) : 0;
      if (own.bound() > bound + needed) {
        promote("had the better bound");
      } else {
        stopFor(leader);
      }
    } else if (!Double.isNaN(olderGap) && !(gap < STALLED * olderGap) && leader.decomposes()) {
      // An outside solver would lose its tree, so it keeps the lead.
      waiting.entrySet().stream()
          .filter(other -> other.getValue() <= work)
          .map(Map.Entry::getKey)
          .findFirst()
          .ifPresent(this::stopFor);
    }
    olderGap = lastGap;
    lastGap = own.nodes() > 1 || work > PATIENCE_AT_ROOT ? gap : Double.NaN;
    nextReview = stopped ? Long.MAX_VALUE : 2 * work;
  }

  /** Settles the trial, if any, during which the run has ended. */
  private void endTrial(boolean proven, boolean ownBoundIsBest) {
    if (running.equals(leader)) {
      return;
    }
    if (proven || ownBoundIsBest) {
      promote(proven ? "closed the gap" : "had the better bound");
    } else {
      losers.add(running.name());
    }
    if (ownBoundIsBest) {
      checkpoints
          .savedSearch()
          .ifPresent(saved -> checkpoints.save(saved.columns(), saved.state()));
    }
  }

  private void stopFor(SolutionMethod method) {
    next = method;
    stopped = true;
  }

  /** Returns the method that goes on after a search that has not closed the gap. */
  private Optional<SolutionMethod> successor(StopReason ending, SearchProgress all) {
    if (ending == StopReason.NODE_LIMIT) {
      return Optional.empty();
    }
    if (!running.equals(leader)) {
      losers.add(running.name());
      waiting.remove(running);
      if (ending != StopReason.NUMERICAL_LIMIT) {
        waiting.put(running, RETRIAL * progress.work());
      }
      return Optional.of(leader);
    }
    stalledAt = all.gap();
    if (ending == StopReason.NUMERICAL_LIMIT && leader.scouts(model)) {
      Optional<SolutionMethod> exact = waiting.keySet().stream().findFirst();
      exact.ifPresent(
          method -> {
            // It starts from the scout's bound and count of nodes, so no checkpoint falls back.
            checkpoints
                .savedSearch()
                .ifPresent(saved -> suspended.put(method, new SavedSearch("", -1, saved.state())));
            nodes.remove(leader);
            running = method;
            promote("took over");
          });
      return exact;
    }
    return Optional.ofNullable(ending == StopReason.NUMERICAL_LIMIT ? null : next);
  }

  private void switchTo(SolutionMethod method) {
    running = method;
    boolean trial = !method.equals(leader);
    long work = progress.work();
    checkpoints.switchTo(method.name(), Optional.ofNullable(suspended.get(method)), plan);
    checkpoints.keepInJournal(Optional.ofNullable(trial ? suspended.get(leader) : null));
    nextReview =
        trial ? work + Math.max(SHORTEST_TRIAL, work / 2) : Math.max(FIRST_REVIEW, 2 * work);
  }

  /** Makes the running method the leader. */
  private void promote(String how) {
    String gap =
        stalledAt < POOR_GAP
            ? String.format(Locale.ROOT, "at a gap of %.2g%%", 100 * stalledAt)
            : "without a good plan";
    reason = " " + how + " after " + leader.name() + " stalled " + gap;
    SolutionMethod former = leader;
    former.leastTrial(model).ifPresent(work -> waiting.put(former, RETRIAL * progress.work()));
    waiting.remove(running);
    losers.remove(running.name());
    leader = running;
    lastGap = Double.NaN;
    checkpoints.keepInJournal(Optional.empty());
  }

  private double cost() {
    return plan.map(FeasibleSolution::objective).orElse(Double.POSITIVE_INFINITY);
  }
}
