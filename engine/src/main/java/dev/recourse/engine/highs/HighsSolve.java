package dev.recourse.engine.highs;

import com.sun.jna.Pointer;
import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.OptimalityProof;
import dev.recourse.engine.outside.OutsideProblem;
import dev.recourse.engine.outside.OutsideProgress;
import java.lang.ref.Reference;
import java.util.function.Predicate;

/**
 * One solve of a whole program by HiGHS, as an {@link dev.recourse.engine.outside.OutsideSolver}.
 */
public final class HighsSolve {
  /**
   * The simplex's pivots grow with the rows, and the interior-point method's steps hardly do. On
   * 5,000 rows the simplex measured three times as fast, and on 12,000 less than half as fast.
   */
  private static final int INTERIOR_POINT_ROWS = 10_000;

  private final Pointer highs = HighsApi.open();
  private final OutsideProblem problem;
  private final LpModel model;
  private final Predicate<OutsideProgress> goesOn;
  private OutsideProgress progress = OutsideProgress.START;

  private HighsSolve(OutsideProblem problem, LpModel model, Predicate<OutsideProgress> goesOn) {
    this.problem = problem;
    this.model = model;
    this.goesOn = goesOn;
  }

  /** Loads the library, and returns its version. */
  public static String version() {
    return HighsApi.version();
  }

  public static OutsideProgress solve(OutsideProblem problem, Predicate<OutsideProgress> goesOn) {
    HighsSolve solve = new HighsSolve(problem, problem.model().withSmallRowsEnlarged(), goesOn);
    HighsApi.Listener listener =
        (type, message, data, reply, user) -> solve.hear(type, data, reply);
    try {
      new HighsMirror(solve.highs, solve.model).flush();
      HighsApi.set(solve.highs, "time_limit", problem.seconds());
      HighsApi.check(
          HighsApi.Highs_setCallback(solve.highs, listener, Pointer.NULL), "take a callback");
      return problem.integers().isEmpty() ? solve.solveLp() : solve.solveMip();
    } finally {
      HighsApi.Highs_destroy(solve.highs);
      Reference.reachabilityFence(listener);
    }
  }

  /** The interior-point method ends with a crossover, so that its answer passes the same proof. */
  private OutsideProgress solveLp() {
    HighsApi.set(highs, "solver", model.rows() >= INTERIOR_POINT_ROWS ? "ipm" : "simplex");
    HighsApi.set(highs, "primal_feasibility_tolerance", OutsideProblem.TOLERANCE);
    HighsApi.set(highs, "dual_feasibility_tolerance", OutsideProblem.TOLERANCE);
    int status = run(HighsApi.SIMPLEX_INTERRUPT_CALLBACK, HighsApi.IPM_INTERRUPT_CALLBACK);
    if (status != HighsApi.OPTIMAL) {
      // Its presolve hands over no proof of infeasibility, and the engine can find one.
      return status == HighsApi.INFEASIBLE
          ? progress.completed(Double.NEGATIVE_INFINITY)
          : stopped(status);
    }
    double[] duals = new double[model.rows()];
    double[] values = solution(duals);
    OptimalityProof proof = new OptimalityProof(model, values, duals);
    return progress
        .withSolution(values, proof.cost())
        .completed(
            proof.isOptimal(Tolerances.FEASIBILITY) ? proof.cost() : Double.NEGATIVE_INFINITY);
  }

  private OutsideProgress solveMip() {
    configureMip();
    int status = run(HighsApi.MIP_IMPROVING_SOLUTION_CALLBACK, HighsApi.MIP_INTERRUPT_CALLBACK);
    long[] nodes = new long[1];
    HighsApi.Highs_getInt64InfoValue(highs, "mip_node_count", nodes);
    double[] bound = {Double.NEGATIVE_INFINITY};
    HighsApi.Highs_getDoubleInfoValue(highs, "mip_dual_bound", bound);
    progress =
        progress.advanced(status == HighsApi.NODE_LIMIT ? bound[0] : progress.bound(), nodes[0], 0);
    if (status == HighsApi.OPTIMAL) {
      return progress
          .withSolution(solution(new double[model.rows()]), HighsApi.Highs_getObjectiveValue(highs))
          .completed(bound[0]);
    }
    // Without a cutoff, that verdict would condemn the model, so it is left to a second opinion.
    return status == HighsApi.INFEASIBLE && Double.isFinite(problem.cutoff())
        ? progress.completed(problem.cutoff())
        : stopped(status);
  }

  private void configureMip() {
    HighsApi.markIntegers(highs, model.columns(), problem.integers()::get);
    HighsApi.set(highs, "mip_rel_gap", problem.gap());
    HighsApi.set(highs, "mip_abs_gap", 0);
    HighsApi.set(highs, "mip_feasibility_tolerance", OutsideProblem.TOLERANCE);
    HighsApi.set(highs, "objective_bound", problem.cutoff());
    HighsApi.setInt(highs, "mip_max_nodes", (int) Math.min(Integer.MAX_VALUE, problem.nodes()));
    if (problem.start().isPresent()) {
      double[] values = problem.start().get().dense(model.columns());
      HighsApi.check(
          HighsApi.Highs_setSolution(highs, values, Pointer.NULL, Pointer.NULL, Pointer.NULL),
          "take a starting solution");
    }
  }

  /** Runs with these callbacks, and returns the status of the model. */
  private int run(int... callbacks) {
    for (int callback : callbacks) {
      HighsApi.check(HighsApi.Highs_startCallback(highs, callback), "take a callback");
    }
    HighsApi.check(HighsApi.Highs_run(highs), "solve the program");
    return HighsApi.Highs_getModelStatus(highs);
  }

  /** The data are read by name, since their layout differs between versions of HiGHS. */
  private void hear(int type, Pointer data, Pointer reply) {
    if (type == HighsApi.MIP_IMPROVING_SOLUTION_CALLBACK) {
      progress =
          progress.withSolution(
              HighsApi.Highs_getCallbackDataOutItem(data, "mip_solution")
                  .getDoubleArray(0, model.columns()),
              HighsApi.Highs_getCallbackDataOutItem(data, "objective_function_value").getDouble(0));
      // This callback may not interrupt, so a wish to stop is met at the next one that may.
      boolean unused = goesOn.test(progress);
      return;
    }
    if (type == HighsApi.MIP_INTERRUPT_CALLBACK) {
      progress =
          progress.advanced(
              HighsApi.Highs_getCallbackDataOutItem(data, "mip_dual_bound").getDouble(0),
              HighsApi.Highs_getCallbackDataOutItem(data, "mip_node_count").getLong(0),
              HighsApi.Highs_getCallbackDataOutItem(data, "mip_total_lp_iterations").getLong(0));
    }
    reply.setInt(0, goesOn.test(progress) ? 0 : 1);
  }

  private OutsideProgress stopped(int status) {
    if (status != HighsApi.INTERRUPTED
        && status != HighsApi.TIME_LIMIT
        && status != HighsApi.NODE_LIMIT) {
      throw new NumericalFailure("HiGHS ended with the status " + status);
    }
    return progress;
  }

  /** Returns the columns' values, and writes the rows' dual values to {@code duals}. */
  private double[] solution(double[] duals) {
    double[] values = new double[model.columns()];
    double[] unused = new double[Math.max(model.columns(), model.rows())];
    HighsApi.check(
        HighsApi.Highs_getSolution(highs, values, unused, unused, duals), "return its solution");
    return values;
  }
}
