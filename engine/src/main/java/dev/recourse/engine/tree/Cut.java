package dev.recourse.engine.tree;

import dev.recourse.engine.lp.SparseVector;
import java.util.List;

/**
 * The row {@code lower ≤ terms·x ≤ upper}.
 *
 * @param family the name under which it is counted
 * @param terms over the model's own columns; a {@link Pricer} supplies those of priced columns
 * @param tag whatever the pricer needs to do so
 */
public record Cut(
    String family, SparseVector terms, double lower, double upper, List<Integer> tag) {
  public Cut {
    tag = List.copyOf(tag);
  }

  public static Cut atLeast(String family, SparseVector terms, double lower) {
    return new Cut(family, terms, lower, Double.POSITIVE_INFINITY, List.of());
  }

  public static Cut atMost(String family, SparseVector terms, double upper) {
    return new Cut(family, terms, Double.NEGATIVE_INFINITY, upper, List.of());
  }
}
