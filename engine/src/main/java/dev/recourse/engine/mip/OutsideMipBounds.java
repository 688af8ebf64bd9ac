package dev.recourse.engine.mip;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpModel;
import java.util.stream.IntStream;

/**
 * Decides when the bound of an outside MIP solver counts. Such a solver proves nothing, so it is
 * believed only on a scaled model in which its tolerances cannot hide a term.
 */
public final class OutsideMipBounds {
  /** Beyond this, a tolerance of 1e-8 on a number comes close to a whole unit. */
  public static final double LARGEST = 1e7;

  private OutsideMipBounds() {}

  /** Returns whether the model has no big M. */
  public static boolean trustsRows(LpModel model) {
    return IntStream.range(0, model.rows()).allMatch(row -> model.largestEntry(row) <= LARGEST);
  }

  /** Returns whether no penalty is so large that it could hide a part of such a bound. */
  public static boolean trustsCosts(LpModel model, double bound) {
    double largest = Tolerances.around(bound, LARGEST);
    return IntStream.range(0, model.columns())
        .allMatch(column -> Math.abs(model.cost(column)) <= largest);
  }
}
