package dev.recourse.engine.cuts;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Cut;
import java.util.Optional;

/**
 * Makes an inequality fit for an LP: weakens it by more than its rounding errors, moves negligible
 * terms to the right side at their worst, and refuses it if its coefficients are still too uneven.
 */
final class SafeCut {
  /**
   * The right side gives way by this share of the terms that went into the cut. Much more would let
   * vertices stray by about the LP's tolerance, which is neither feasible nor enough for a cut.
   */
  private static final double SAFETY = 1e-14;

  /** A term that can vary by less than this share of the widest one is moved to the right side. */
  private static final double NEGLIGIBLE = 1e-6;

  private static final double MOST_UNEVEN = 1e8;

  /** The least violation, as a share of the terms at the point. */
  private static final double CLEAR = 1e-7;

  private SafeCut() {}

  /**
   * Returns {@code sum ≤ upper} as a cut, if the point clearly violates it.
   *
   * @param size the summed sizes of the terms from which {@code upper} was computed
   */
  static Optional<Cut> atMost(
      String family, SeparationProblem problem, AggregatedRow sum, double upper, double size) {
    double widest = 0;
    for (int column = sum.next(0); column >= 0; column = sum.next(column + 1)) {
      double range = problem.integer[column] ? 1 : Math.abs(problem.value[column]);
      widest = Math.max(widest, Math.abs(sum.coefficient(column)) * range);
    }
    SparseVector.Builder kept = new SparseVector.Builder();
    double largest = 0;
    double smallest = Double.POSITIVE_INFINITY;
    for (int column = sum.next(0); column >= 0; column = sum.next(column + 1)) {
      double coefficient = sum.coefficient(column);
      if (coefficient == 0) {
        continue;
      }
      double least =
          coefficient * (coefficient > 0 ? problem.lower[column] : problem.upper[column]);
      double range = problem.upper[column] - problem.lower[column];
      size += Math.abs(coefficient * problem.value[column]);
      if (Math.abs(coefficient) * range <= NEGLIGIBLE * widest) {
        upper -= least;
      } else {
        kept.add(column, coefficient);
        largest = Math.max(largest, Math.abs(coefficient));
        smallest = Math.min(smallest, Math.abs(coefficient));
      }
    }
    SparseVector terms = kept.build();
    upper += SAFETY * (size + widest);
    if (largest == 0
        || largest > MOST_UNEVEN * smallest
        || !(terms.dot(problem.value) - upper > CLEAR * size)) {
      return Optional.empty();
    }
    return Optional.of(Cut.atMost(family, terms, upper));
  }
}
