package dev.recourse.stochastic.decomposition;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.FeasibleSolution;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.engine.tree.SearchState;
import dev.recourse.stochastic.checkpoint.Checkpoint;
import dev.recourse.stochastic.checkpoint.CheckpointJournal;
import dev.recourse.stochastic.checkpoint.SavedSearch;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.scaling.ScaledModel;
import dev.recourse.stochastic.scaling.Units;
import java.util.Optional;

/**
 * Reads the state that a search starts from, and writes its later states to the journal. It takes
 * and gives states in scaled units, and the journal holds them in the user's.
 */
public final class CheckpointHandle {
  private final CheckpointJournal journal;
  private final Units units;
  private String method;
  private Optional<SavedSearch> latest;

  /** The plan of a saved search whose values cannot be trusted. */
  private Optional<SparseVector> doubtfulPlan = Optional.empty();

  /** Whether the journal holds a checkpoint that cannot be trusted, which the next one replaces. */
  private boolean distrusts;

  /** The search that the journal keeps while another method is on trial. */
  private Optional<SavedSearch> resting = Optional.empty();

  private boolean stopped;

  /** Sets up for a search of the model under a risk. */
  public CheckpointHandle(CheckpointJournal journal, String method, ScaledModel scaled, Risk risk) {
    this.journal = journal;
    this.method = method;
    units = scaled.units().under(risk);
    latest = journal.latest().search().map(saved -> saved.in(units.inverse()));
    distrusts = !journal.latest().checked() && scaled.hasHardNumbers();
    if (distrusts) {
      doubtfulPlan = saved().incumbent().map(FeasibleSolution::values);
      latest = Optional.empty();
    }
  }

  /** Returns the state as it was last saved, for its plan and its bound. */
  public SearchState saved() {
    return latest.map(SavedSearch::state).orElse(SearchState.FRESH);
  }

  /** Returns the number of columns of the saved search's LP, or 0 if there is none. */
  public int savedColumns() {
    return latest.map(SavedSearch::columns).orElse(0);
  }

  /** Returns a saved plan that counts only once it has been costed again. */
  public Optional<SparseVector> doubtfulPlan() {
    return doubtfulPlan;
  }

  /** Returns the state to start from, for an LP with so many columns of its own. */
  public SearchState start(int columns, SearchLimits limits) {
    return latest
        .map(saved -> saved.stateFor(method, columns, limits.gap()))
        .orElse(SearchState.FRESH);
  }

  /** Has the next search be that of a method which takes over the plan and the bound alone. */
  public void handOver(String nextMethod) {
    method = nextMethod;
    latest = latest.map(saved -> new SavedSearch("", -1, saved.state()));
  }

  /** Returns the search as it was last saved. */
  public Optional<SavedSearch> savedSearch() {
    return latest;
  }

  /**
   * Has the next search be that of a method, from its own earlier search if any, and with a plan.
   */
  public void switchTo(
      String nextMethod, Optional<SavedSearch> own, Optional<FeasibleSolution> plan) {
    method = nextMethod;
    latest =
        Optional.of(own.orElse(new SavedSearch("", -1, SearchState.FRESH)).with(plan))
            .filter(unused -> !stopped);
  }

  /** Has the journal keep this search, if any, and take only plans from the one that runs. */
  public void keepInJournal(Optional<SavedSearch> search) {
    resting = search;
  }

  /** Forgets the state and saves no other, since a search that ignores costs proves no bound. */
  public void stopSaving() {
    stopped = true;
    latest = Optional.empty();
  }

  /** Returns whether what is saved outlives the process. */
  public boolean isKept() {
    return !stopped && !journal.equals(CheckpointJournal.NONE);
  }

  public boolean isDue() {
    return !stopped && journal.isDue();
  }

  public void save(int columns, SearchState state) {
    if (stopped) {
      return;
    }
    SavedSearch search = new SavedSearch(method, columns, state);
    latest = Optional.of(search);
    if (isKept()) {
      Checkpoint earlier = distrusts ? Checkpoint.EMPTY : journal.latest();
      SavedSearch kept = resting.map(other -> other.with(state.incumbent())).orElse(search);
      journal.save(earlier.with(kept.in(units)));
      distrusts = false;
    }
  }
}
