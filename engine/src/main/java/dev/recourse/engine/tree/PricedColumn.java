package dev.recourse.engine.tree;

import dev.recourse.engine.lp.SparseVector;
import java.util.List;

/**
 * A priced column. It lies between zero and {@code upper}, and a {@link BranchingRule} makes it
 * integral if that is needed.
 *
 * @param entries over the model's own rows
 * @param tag what the column stands for, such as a route
 */
public record PricedColumn(double cost, double upper, SparseVector entries, List<Integer> tag) {
  public PricedColumn {
    tag = List.copyOf(tag);
  }
}
