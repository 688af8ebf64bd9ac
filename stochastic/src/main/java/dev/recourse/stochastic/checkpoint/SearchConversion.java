package dev.recourse.stochastic.checkpoint;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.BranchingDecision;
import dev.recourse.engine.tree.Cut;
import dev.recourse.engine.tree.FeasibleSolution;
import dev.recourse.engine.tree.PricedColumn;
import dev.recourse.engine.tree.SearchState;
import dev.recourse.stochastic.scaling.Units;

/** Converts the state of a master's search. Checkpoints hold it in the user's units. */
public final class SearchConversion {
  private final Units units;

  private SearchConversion(Units units) {
    this.units = units;
  }

  public static SavedSearch convert(SavedSearch saved, Units units) {
    return units.areOwn()
        ? saved
        : new SavedSearch(
            saved.method(),
            saved.columns(),
            new SearchConversion(units.ofMaster(saved.columns())).convert(saved.state()));
  }

  private SearchState convert(SearchState state) {
    double cost = units.objective();
    return new SearchState(
        state.openNodes().stream()
            .map(
                node ->
                    new SearchState.OpenNode(
                        node.decisions().stream().map(this::convert).toList(), node.bound() * cost))
            .toList(),
        state.cuts().stream().map(this::convert).toList(),
        state.columns().stream()
            .map(old -> new PricedColumn(old.cost() * cost, old.upper(), old.entries(), old.tag()))
            .toList(),
        state
            .incumbent()
            .map(
                best -> new FeasibleSolution(units.values(best.values()), best.objective() * cost)),
        state.closedBound() * cost,
        state.rootBound() * cost,
        state.nodes());
  }

  /** Only a row needs converting. Other decisions are on integers, whose unit is 1. */
  private BranchingDecision convert(BranchingDecision decision) {
    return decision instanceof BranchingDecision.Row row
        ? new BranchingDecision.Row(convert(row.row()))
        : decision;
  }

  /** A cut on a recourse cost is itself in units of cost. */
  private Cut convert(Cut cut) {
    SparseVector terms = cut.terms();
    boolean onCost = terms.size() > 0 && terms.index(terms.size() - 1) >= units.firstVariables();
    double unit = onCost ? units.objective() : 1;
    return new Cut(
        cut.family(), units.terms(terms, unit), cut.lower() * unit, cut.upper() * unit, cut.tag());
  }
}
