package dev.recourse.engine.tree;

import dev.recourse.engine.lp.SparseVector;
import java.util.List;
import java.util.Map;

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
      SparseVector rows, Map<Cut, Double> cuts, boolean farkas, List<Decision> decisions) {}

  /** Returns allowed columns of negative reduced cost: none only if there is none. */
  List<Column> price(Duals duals, Search search);

  /** Returns the column's coefficient in a cut or branching row. */
  double coefficient(Column column, Cut cut);

  /** Returns whether the column may be used under a decision. */
  boolean allows(Column column, Decision.Rule rule);
}
