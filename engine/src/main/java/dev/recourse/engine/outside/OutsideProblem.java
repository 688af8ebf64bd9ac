package dev.recourse.engine.outside;

import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.SparseVector;
import java.util.BitSet;
import java.util.Optional;

/**
 * A program whose relaxation is not unbounded, and the limits on its solve.
 *
 * @param start the values of a feasible solution
 * @param cutoff only solutions that cost less are wanted, so a bound counts only up to this
 * @param gap the relative gap at which a solution counts as optimal
 * @param seconds the solver's own time limit, which it heeds even where it makes no callback
 */
public record OutsideProblem(
    LpModel model,
    BitSet integers,
    Optional<SparseVector> start,
    double cutoff,
    double gap,
    long nodes,
    double seconds) {
  /** How far a solution may miss a row or a whole value. The engine's own checks allow more. */
  public static final double TOLERANCE = 1e-8;
}
