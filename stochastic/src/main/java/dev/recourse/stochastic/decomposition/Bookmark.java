package dev.recourse.stochastic.decomposition;

import dev.recourse.engine.tree.Limits;
import dev.recourse.engine.tree.SearchState;
import dev.recourse.stochastic.checkpoint.Journal;
import dev.recourse.stochastic.checkpoint.SavedSearch;

/** A search's place in the journal: the state that it starts from, and the later ones. */
public final class Bookmark {
  private final Journal journal;
  private final String method;

  public Bookmark(Journal journal, String method) {
    this.journal = journal;
    this.method = method;
  }

  /** Returns the state as it was saved, for its plan and its bound. */
  public SearchState saved() {
    return journal.latest().search().map(SavedSearch::state).orElse(SearchState.FRESH);
  }

  /** Returns the state to start from, for an LP with so many columns of its own. */
  public SearchState start(int columns, Limits limits) {
    return journal
        .latest()
        .search()
        .map(saved -> saved.stateFor(method, columns, limits.gap()))
        .orElse(SearchState.FRESH);
  }

  /** Returns whether what is saved is kept at all. */
  public boolean isKept() {
    return !journal.equals(Journal.NONE);
  }

  public boolean isDue() {
    return journal.isDue();
  }

  public void save(int columns, SearchState state) {
    journal.save(journal.latest().with(new SavedSearch(method, columns, state)));
  }
}
