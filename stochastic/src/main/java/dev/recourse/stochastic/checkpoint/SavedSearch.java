package dev.recourse.stochastic.checkpoint;

import dev.recourse.engine.tree.SearchProgress;
import dev.recourse.engine.tree.SearchState;
import java.util.List;

/**
 * A search, and what gives its parts their meaning. The plan and the bound always carry over.
 *
 * @param method the open nodes are of use to this method alone
 * @param columns the columns of the master's LP, without which the cuts mean nothing
 */
public record SavedSearch(String method, int columns, SearchState state) {
  /** Returns the state from which a search by any method, to any gap, can go on. */
  public SearchState stateFor(String otherMethod, int otherColumns, double gap) {
    boolean sameLp = columns == otherColumns;
    SearchProgress progress = state.progress();
    // Nodes that were closed within a wider gap have to be searched again.
    boolean closedForGood =
        state.closedBound() == Double.POSITIVE_INFINITY
            || SearchProgress.ofScaled(state.closedBound(), progress.incumbent(), 0, 0).gap()
                <= gap;
    if (sameLp && method.equals(otherMethod) && closedForGood) {
      return state;
    }
    return new SearchState(
        List.of(new SearchState.OpenNode(List.of(), progress.bound())),
        sameLp ? state.cuts() : List.of(),
        sameLp ? state.columns() : List.of(),
        state.incumbent(),
        Double.POSITIVE_INFINITY,
        state.rootBound(),
        state.nodes());
  }
}
