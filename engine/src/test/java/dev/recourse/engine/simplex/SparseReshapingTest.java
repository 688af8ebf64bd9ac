package dev.recourse.engine.simplex;

import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;

/** Rows and columns come and go under sparse factors as they do under the inverse. */
class SparseReshapingTest extends LpReshapingTest {
  @Override
  protected LpSolver attach(LpModel model) {
    return new ResidentLp(model, true, true);
  }
}
