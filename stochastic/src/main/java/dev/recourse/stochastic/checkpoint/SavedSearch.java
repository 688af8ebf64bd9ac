package dev.recourse.stochastic.checkpoint;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.BranchingDecision;
import dev.recourse.engine.tree.Cut;
import dev.recourse.engine.tree.FeasibleSolution;
import dev.recourse.engine.tree.PricedColumn;
import dev.recourse.engine.tree.SearchProgress;
import dev.recourse.engine.tree.SearchState;
import dev.recourse.stochastic.scaling.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The state of a search, with the method and the LP that it is from. Its plan and its bound are of
 * use to any other.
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

  /** Returns the same search with a plan, if that is better than its own. */
  public SavedSearch with(Optional<FeasibleSolution> plan) {
    return new SavedSearch(method, columns, state.with(plan));
  }

  /** Returns the same search in other units. Checkpoints hold it in the user's. */
  public SavedSearch in(Units units) {
    return units.areOwn()
        ? this
        : new SavedSearch(method, columns, stateIn(units.ofMaster(columns)));
  }

  private SearchState stateIn(Units units) {
    double cost = units.objective();
    return new SearchState(
        state.openNodes().stream().map(node -> convert(node, units)).toList(),
        state.cuts().stream().map(cut -> convert(cut, units)).toList(),
        state.columns().stream()
            .map(old -> new PricedColumn(old.cost() * cost, old.upper(), old.entries(), old.tag()))
            .toList(),
        state
            .incumbent()
            .map(old -> new FeasibleSolution(units.values(old.values()), old.objective() * cost)),
        state.closedBound() * cost,
        state.rootBound() * cost,
        state.nodes());
  }

  /** Only a row needs converting. Other decisions are on integers, whose unit is 1. */
  private static SearchState.OpenNode convert(SearchState.OpenNode node, Units units) {
    List<BranchingDecision> decisions = new ArrayList<>(node.decisions());
    decisions.replaceAll(
        old ->
            old instanceof BranchingDecision.Row row
                ? new BranchingDecision.Row(convert(row.row(), units))
                : old);
    return new SearchState.OpenNode(List.copyOf(decisions), node.bound() * units.objective());
  }

  /** A cut on a recourse cost is itself in units of cost. */
  private static Cut convert(Cut cut, Units units) {
    SparseVector terms = cut.terms();
    boolean onCost = terms.size() > 0 && terms.index(terms.size() - 1) >= units.firstVariables();
    double unit = onCost ? units.objective() : 1;
    return new Cut(
        cut.family(), units.terms(terms, unit), cut.lower() * unit, cut.upper() * unit, cut.tag());
  }
}
