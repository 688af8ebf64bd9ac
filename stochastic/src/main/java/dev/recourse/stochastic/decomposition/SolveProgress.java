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
    listener.accept(snapshot(shown).withCuts(cutCounts));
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
