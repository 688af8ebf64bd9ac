package dev.recourse.engine.backend;

import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.Tolerances;
import dev.recourse.engine.highs.HighsSolve;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.natives.NativeCache;
import dev.recourse.engine.outside.OutsideProblem;
import dev.recourse.engine.outside.OutsideProgress;
import dev.recourse.engine.outside.OutsideSolver;
import dev.recourse.engine.scip.ScipSolve;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Finds out whether the native solvers work here, before a job comes to need them. */
public final class NativeSolvers {
  /** The least 3x + 5y over whole x and y from 0 to 9 with 2x + 4y ≥ 5, at x = y = 1. */
  private static final double OPTIMUM = 8;

  private NativeSolvers() {}

  /**
   * Loads HiGHS and SCIP, and solves a tiny integer program with each.
   *
   * @return the name and version of each, such as "HiGHS 1.12.0"
   * @throws SolverFailure if one cannot be loaded or gives a wrong answer
   */
  public static List<String> check() {
    return List.of(
        check("HiGHS " + HighsSolve.version(), HighsSolve::solve),
        check("SCIP " + ScipSolve.version(), ScipSolve::solve));
  }

  /** Returns whether this installation has them for this platform, whether or not they load. */
  public static boolean areInstalled() {
    return NativeCache.hasLibraries();
  }

  private static String check(String name, OutsideSolver solver) {
    LpModel model = new LpModel();
    model.addColumn(3, 0, 9);
    model.addColumn(5, 0, 9);
    double none = Double.POSITIVE_INFINITY;
    model.addRow(SparseVector.of(2, 4), 5, none);
    BitSet integers = new BitSet();
    integers.set(0, model.columns());

    OutsideProgress end =
        solver.solve(
            new OutsideProblem(model, integers, Optional.empty(), none, 0, Long.MAX_VALUE, none),
            progress -> true);
    if (!end.complete() || Math.abs(end.cost() - OPTIMUM) > Tolerances.FEASIBILITY) {
      throw new SolverFailure(
          "%s found %s as the optimum of a test, and not %s".formatted(name, end.cost(), OPTIMUM));
    }
    return name;
  }
}
