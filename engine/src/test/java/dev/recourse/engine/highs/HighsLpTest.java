package dev.recourse.engine.highs;

import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpSolverContract;

class HighsLpTest extends LpSolverContract {
  @Override
  protected LpSolver attach(LpModel model) {
    return new HighsLp(model);
  }
}
