package dev.recourse.stochastic.decomposition;

import dev.recourse.engine.tree.SearchProgress;
import dev.recourse.stochastic.scaling.ScaledModel;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import java.util.Map;
import java.util.function.Consumer;

/** Counts the steps of a solve, and tells a listener where it stands. For one thread. */
public final class SolveProgress {
  private final ScaledModel scaled;
  private final TaskDispatcher dispatcher;
  private final Consumer<BoundsSnapshot> listener;
  private SearchProgress shown;

  private long candidates;
  private long iterations;
  private SearchReferee referee = SearchReferee.NONE;

  /** What earlier searches have proven, and the nodes and the master's work that they took. */
  private SearchProgress earlier = SearchProgress.START;

  private long earlierWork;
  private long searchWork;

  /** Runs before each report, so that the tree can be looked at while a plugin keeps it waiting. */
  Runnable beforeReport = () -> {};

  Map<String, Long> cutCounts = Map.of();

  public SolveProgress(
      ScaledModel scaled,
      TaskDispatcher dispatcher,
      SearchProgress start,
      Consumer<BoundsSnapshot> listener) {
    this.scaled = scaled;
    this.dispatcher = dispatcher;
    this.listener = listener;
    shown = start;
  }

  /** Tells the listener. A search that ignores costs has no values to show. */
  public void show(SearchProgress progress) {
    shown = dispatcher.isFeasibilityOnly() ? SearchProgress.START : progress;
    showAgain();
  }

  /**
   * Tells the listener of the work done since it last heard, and feeds workers that have joined.
   */
  public void showAgain() {
    beforeReport.run();
    dispatcher.send();
    listener.accept(snapshot(withEarlier(shown)).withCuts(cutCounts));
  }

  /** Has a new search followed by a referee, and shown together with what others have proven. */
  public void beginSearch(SearchReferee next, SearchProgress proven) {
    referee = next;
    earlier = dispatcher.isFeasibilityOnly() ? SearchProgress.START : proven;
    earlierWork += searchWork;
    searchWork = 0;
    shown = SearchProgress.START;
  }

  /** Returns a search's progress with the plan, the bound and the nodes of the earlier ones. */
  public SearchProgress withEarlier(SearchProgress own) {
    double cost = Math.min(own.incumbent(), earlier.incumbent());
    double bound = Math.min(cost, Math.max(own.bound(), earlier.bound()));
    return earlier.equals(SearchProgress.START)
        ? own
        : SearchProgress.ofScaled(bound, cost, own.nodes() + earlier.nodes(), own.openNodes());
  }

  /** Returns all the work so far: that of the masters, and that of an average worker. */
  public long work() {
    return earlierWork + searchWork + dispatcher.workPerThread();
  }

  /** Returns whether the referee would look once the search itself has done so much work. */
  public boolean isReviewDue(long ownWork) {
    return work() - searchWork + ownWork >= referee.nextReview();
  }

  /** Is told, between two steps of a search, of the work that it has done outside tasks. */
  public void stepDone(long ownWork, SearchProgress own) {
    searchWork = ownWork;
    if (isReviewDue(ownWork)) {
      referee.review(work(), own);
    }
  }

  /** Does the same for a step that consisted of tasks alone. */
  void passDone() {
    stepDone(searchWork, shown);
  }

  public BoundsSnapshot snapshot(SearchProgress progress) {
    double unit = scaled.units().objective();
    SearchProgress converted =
        new SearchProgress(
            progress.bound() * unit, progress.incumbent() * unit, progress.nodes(), 0);
    return BoundsSnapshot.of(
        converted, scaled.model().core().sense(), candidates, dispatcher.effort());
  }

  /** Counts a first-stage point that has not been put to the scenarios before. */
  public void countCandidate() {
    candidates++;
  }

  /** Counts a round trip from the master's LP to the scenarios. */
  public void countIteration() {
    iterations++;
  }

  public long iterations() {
    return iterations;
  }
}
