package dev.recourse.benchmarks;

import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.highs.HighsLp;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.presolve.PresolvedLp;
import dev.recourse.engine.simplex.ResidentLp;

/** The LP back ends that are compared. */
public enum BackEnd {
  /** The resident simplex, dense or sparse as the product would choose. */
  RESIDENT,
  DENSE,
  SPARSE,
  /** What the product uses on a recourse: its presolve, and then the resident simplex. */
  PRESOLVED,
  HIGHS,
  PRESOLVED_HIGHS;

  LpSolver attach(LpModel model) {
    return switch (this) {
      case RESIDENT -> new AutoLpSolver(model);
      case DENSE -> new ResidentLp(model);
      case SPARSE -> new ResidentLp(model, true, false);
      case PRESOLVED -> PresolvedLp.attach(model, AutoLpSolver::new);
      case HIGHS -> new HighsLp(model);
      case PRESOLVED_HIGHS -> PresolvedLp.attach(model, HighsLp::new);
    };
  }
}
