package dev.recourse.engine.highs;

import com.sun.jna.Pointer;
import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.NativeWork;
import java.lang.ref.Reference;
import java.util.function.LongConsumer;

/** Solves a mixed-integer program with HiGHS, to a gap of zero. */
public final class HighsMip {
  private static final double TOLERANCE = 1e-8;

  /** How a solve ended. */
  public enum Status {
    OPTIMAL,
    INFEASIBLE,
    STOPPED
  }

  private HighsMip() {}

  /**
   * Solves a model whose LP relaxation is not unbounded, and writes the optimum to {@code
   * solution}.
   *
   * @param work is told the effort of each attempt, even of one that fails
   * @throws SolverFailure if HiGHS gives no clear answer
   */
  public static Status solve(
      LpModel model, boolean[] integer, StopSignal stop, double[] solution, LongConsumer work) {
    try {
      return attempt(model, integer, stop, solution, work, true);
    } catch (SolverFailure unclear) {
      // On rare models, presolve leads to an error or to "infeasible or unbounded".
      return attempt(model, integer, stop, solution, work, false);
    }
  }

  private static Status attempt(
      LpModel model,
      boolean[] integer,
      StopSignal stop,
      double[] solution,
      LongConsumer work,
      boolean presolve) {
    Pointer highs = HighsApi.open();
    HighsApi.Listener listener =
        (type, message, progress, reply, user) -> reply.setInt(0, stop.isRaised() ? 1 : 0);
    try {
      new HighsMirror(highs, model.withSmallRowsEnlarged()).flush();
      HighsApi.markIntegers(highs, model.columns(), column -> integer[column]);
      configure(highs, listener);
      HighsApi.set(highs, "presolve", presolve ? "choose" : "off");
      int outcome = HighsApi.Highs_run(highs);
      work.accept(work(highs, model));
      HighsApi.check(outcome, "solve an integer program");
      int status = HighsApi.Highs_getModelStatus(highs);
      return switch (status) {
        case HighsApi.OPTIMAL -> {
          double[] unused = new double[Math.max(model.columns(), model.rows())];
          HighsApi.check(
              HighsApi.Highs_getSolution(highs, solution, unused, unused, unused),
              "return its solution");
          yield Status.OPTIMAL;
        }
        case HighsApi.INFEASIBLE -> Status.INFEASIBLE;
        case HighsApi.INTERRUPTED -> Status.STOPPED;
        default ->
            throw new NumericalFailure("HiGHS ended an integer program with status " + status);
      };
    } finally {
      HighsApi.Highs_destroy(highs);
      Reference.reachabilityFence(listener);
    }
  }

  /** After an error HiGHS has no counts, and only the cost of setting up is left. */
  private static long work(Pointer highs, LpModel model) {
    long[] nodes = new long[1];
    HighsApi.Highs_getInt64InfoValue(highs, "mip_node_count", nodes);
    int pivots = HighsApi.Highs_getSimplexIterationCount(highs);
    return NativeWork.ofMip(model, Math.max(0, nodes[0]), Math.max(0, pivots));
  }

  private static void configure(Pointer highs, HighsApi.Listener listener) {
    HighsApi.set(highs, "mip_rel_gap", 0);
    HighsApi.set(highs, "mip_abs_gap", 0);
    HighsApi.set(highs, "mip_feasibility_tolerance", TOLERANCE);
    // This heuristic has a fixed cost that outweighs the whole solve of a small model.
    HighsApi.set(highs, "mip_heuristic_run_feasibility_jump", false);
    HighsApi.check(HighsApi.Highs_setCallback(highs, listener, Pointer.NULL), "take a callback");
    HighsApi.check(
        HighsApi.Highs_startCallback(highs, HighsApi.MIP_INTERRUPT_CALLBACK), "take a callback");
  }
}
