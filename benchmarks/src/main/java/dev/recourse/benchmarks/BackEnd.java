package dev.recourse.benchmarks;

import dev.recourse.engine.highs.HighsLp;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.simplex.ResidentLp;

/** The LP back ends that are compared. */
public enum BackEnd {
  RESIDENT,
  HIGHS;

  LpSolver attach(LpModel model) {
    return this == RESIDENT ? new ResidentLp(model) : new HighsLp(model);
  }
}
