package dev.recourse.engine.tree;

import dev.recourse.engine.lp.SparseVector;
import java.util.List;
import java.util.function.Predicate;

/** Generates columns. A tree has at most one pricer, and a bound counts only once it finds none. */
public non-sealed interface Pricer extends Plugin {
  /**
   * The dual values of a node's LP.
   *
   * @param rows of the model's own rows
   * @param cuts of the cuts and branching rows in the LP, where not zero
   * @param farkas whether they prove infeasibility, so that columns are priced as if free of cost
   * @param decisions those that lead to the node
   */
  record Duals(
      SparseVector rows, List<Weighted> cuts, boolean farkas, List<BranchingDecision> decisions) {}

  /** A cut, as {@link #row} has read it, and its dual value. */
  record Weighted(Row row, double dual) {}

  /** The part of a cut or branching row that is on the priced columns. */
  interface Row {
    double coefficient(PricedColumn column);
  }

  /** Returns allowed columns of negative reduced cost. None means that the LP has them all. */
  List<PricedColumn> price(Duals duals, SearchContext search);

  /** Reads a cut's tag. The tree does so once for each cut that it keeps. */
  Row row(Cut cut);

  /** Returns which columns may be used in a node. A solution below the cutoff needs no other. */
  Predicate<PricedColumn> allowed(List<BranchingDecision> decisions);

  /** Returns the columns that must be at their upper bounds in a node. */
  default List<PricedColumn> required(List<BranchingDecision> decisions) {
    return List.of();
  }

  /**
   * Returns whether the last call of {@link #price} looked at every column. If it did not, the LP's
   * value is no bound, and the node goes on with the bound that it has.
   */
  default boolean wasExhaustive() {
    return true;
  }

  /**
   * Returns whether LPs are solved to the end even past the cutoff, so that no column has a
   * negative reduced cost.
   */
  default boolean needsOptima() {
    return false;
  }

  /** Returns how many priced columns the LP keeps before those of highest reduced cost leave. */
  default int columnCapacity() {
    return Integer.MAX_VALUE;
  }
}
