package dev.recourse.engine.scip;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.outside.OutsideProblem;
import dev.recourse.engine.outside.OutsideProgress;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;

/**
 * One solve of an integer program by SCIP, as an {@link dev.recourse.engine.outside.OutsideSolver}.
 */
public final class ScipSolve {
  private static final long EVENTS =
      ScipApi.PRESOLVE_ROUND
          | ScipApi.NODE_FOCUSED
          | ScipApi.DUAL_BOUND_IMPROVED
          | ScipApi.LP_SOLVED
          | ScipApi.BEST_SOLUTION_FOUND;

  private final Pointer scip = ScipApi.open();
  private final List<Pointer> variables = new ArrayList<>();
  private final Predicate<OutsideProgress> goesOn;
  private OutsideProgress progress = OutsideProgress.START;

  private ScipSolve(Predicate<OutsideProgress> goesOn) {
    this.goesOn = goesOn;
  }

  /** Loads the library, and returns its version. */
  public static String version() {
    return ScipApi.version();
  }

  public static OutsideProgress solve(OutsideProblem problem, Predicate<OutsideProgress> goesOn) {
    ScipSolve solve = new ScipSolve(goesOn);
    ScipApi.EventListener listener = (scip, handler, event, user) -> solve.hear(event);
    try {
      solve.configure(problem);
      LpModel model = problem.model().withSmallRowsEnlarged();
      solve.addColumns(model, problem.integers());
      solve.addRows(model);
      problem.start().ifPresent(solve::addSolution);
      return solve.run(listener);
    } finally {
      ScipApi.SCIPfree(new PointerByReference(solve.scip));
      Reference.reachabilityFence(listener);
    }
  }

  private void configure(OutsideProblem problem) {
    String action = "set an option";
    ScipApi.check(
        ScipApi.SCIPsetRealParam(scip, "numerics/feastol", OutsideProblem.TOLERANCE), action);
    ScipApi.check(ScipApi.SCIPsetRealParam(scip, "limits/gap", problem.gap()), action);
    ScipApi.check(ScipApi.SCIPsetRealParam(scip, "limits/time", finite(problem.seconds())), action);
    ScipApi.check(ScipApi.SCIPsetLongintParam(scip, "limits/totalnodes", problem.nodes()), action);
    ScipApi.check(ScipApi.SCIPsetObjlimit(scip, finite(problem.cutoff())), action);
    // With this step of its presolve on, SCIP 10 has cut off an optimum and called another optimal.
    ScipApi.check(
        ScipApi.SCIPsetBoolParam(scip, "constraints/linear/simplifyinequalities", 0), action);
    // By default a small program spends half its time on these cuts and on strong branching.
    ScipApi.check(
        ScipApi.SCIPsetIntParam(scip, "separating/aggregation/maxroundsroot", 10), action);
    ScipApi.check(ScipApi.SCIPsetRealParam(scip, "branching/relpscost/maxreliable", 1), action);
    // Ctrl-C is for the caller, who stops the solve and keeps its best solution.
    ScipApi.check(ScipApi.SCIPsetBoolParam(scip, "misc/catchctrlc", 0), action);
  }

  /** The problem holds each variable from then on, so its pointer stays good after the release. */
  private void addColumns(LpModel model, BitSet integers) {
    String action = "add a column";
    PointerByReference created = new PointerByReference();
    for (int column = 0; column < model.columns(); column++) {
      int type = integers.get(column) ? ScipApi.INTEGER : ScipApi.CONTINUOUS;
      ScipApi.check(
          ScipApi.SCIPcreateVarBasic(
              scip,
              created,
              "x" + column,
              finite(model.lower(column)),
              finite(model.upper(column)),
              model.cost(column),
              type),
          action);
      variables.add(created.getValue());
      ScipApi.check(ScipApi.SCIPaddVar(scip, created.getValue()), action);
      ScipApi.check(ScipApi.SCIPreleaseVar(scip, created), action);
    }
  }

  private void addRows(LpModel model) {
    String action = "add a row";
    PointerByReference created = new PointerByReference();
    for (int row = 0; row < model.rows(); row++) {
      ScipApi.check(
          ScipApi.SCIPcreateConsBasicLinear(
              scip,
              created,
              "r" + row,
              0,
              Pointer.NULL,
              Pointer.NULL,
              finite(model.rowLower(row)),
              finite(model.rowUpper(row))),
          action);
      Pointer constraint = created.getValue();
      for (int entry = 0; entry < model.entries(row); entry++) {
        Pointer variable = variables.get(model.entryColumn(row, entry));
        ScipApi.check(
            ScipApi.SCIPaddCoefLinear(scip, constraint, variable, model.entryValue(row, entry)),
            action);
      }
      ScipApi.check(ScipApi.SCIPaddCons(scip, constraint), action);
      ScipApi.check(ScipApi.SCIPreleaseCons(scip, created), action);
    }
  }

  private void addSolution(SparseVector values) {
    String action = "take a starting solution";
    PointerByReference created = new PointerByReference();
    ScipApi.check(ScipApi.SCIPcreateOrigSol(scip, created, Pointer.NULL), action);
    for (int entry = 0; entry < values.size(); entry++) {
      Pointer variable = variables.get(values.index(entry));
      ScipApi.check(
          ScipApi.SCIPsetSolVal(scip, created.getValue(), variable, values.value(entry)), action);
    }
    ScipApi.check(ScipApi.SCIPaddSolFree(scip, created, new int[1]), action);
  }

  private OutsideProgress run(ScipApi.EventListener listener) {
    String action = "solve the program";
    PointerByReference handler = new PointerByReference();
    ScipApi.check(
        ScipApi.SCIPincludeEventhdlrBasic(scip, handler, "progress", "", listener, Pointer.NULL),
        action);
    ScipApi.check(ScipApi.SCIPtransformProb(scip), action);
    ScipApi.check(
        ScipApi.SCIPcatchEvent(scip, EVENTS, handler.getValue(), Pointer.NULL, Pointer.NULL),
        action);
    ScipApi.check(ScipApi.SCIPsolve(scip), action);
    readSolution();
    progress = progress.advanced(bound(), ScipApi.SCIPgetNTotalNodes(scip), 0);
    int status = ScipApi.SCIPgetStatus(scip);
    return switch (status) {
      case ScipApi.OPTIMAL, ScipApi.GAP_LIMIT -> progress.completed(bound());
      case ScipApi.INFEASIBLE -> progress.completed(Double.POSITIVE_INFINITY);
      case ScipApi.INTERRUPTED, ScipApi.NODE_LIMIT, ScipApi.TIME_LIMIT -> progress;
      default -> throw new NumericalFailure("SCIP ended with the status " + status);
    };
  }

  private int hear(Pointer event) {
    long type = ScipApi.SCIPeventGetType(event);
    if (type == ScipApi.BEST_SOLUTION_FOUND) {
      readSolution();
    }
    // Around a restart there is no tree, and so no bound.
    if (ScipApi.SCIPgetStage(scip) == ScipApi.STAGE_SOLVING) {
      progress =
          progress.advanced(
              type == ScipApi.DUAL_BOUND_IMPROVED ? bound() : progress.bound(),
              ScipApi.SCIPgetNTotalNodes(scip),
              ScipApi.SCIPgetNLPIterations(scip));
    }
    return goesOn.test(progress) ? ScipApi.OKAY : ScipApi.SCIPinterruptSolve(scip);
  }

  private void readSolution() {
    Pointer best = ScipApi.SCIPgetBestSol(scip);
    if (best != null) {
      double[] values =
          variables.stream()
              .mapToDouble(variable -> ScipApi.SCIPgetSolVal(scip, best, variable))
              .toArray();
      progress = progress.withSolution(values, ScipApi.SCIPgetSolOrigObj(scip, best));
    }
  }

  private double bound() {
    double bound = ScipApi.SCIPgetDualbound(scip);
    return Math.abs(bound) < ScipApi.INFINITY ? bound : bound * Double.POSITIVE_INFINITY;
  }

  private static double finite(double value) {
    return Math.max(-ScipApi.INFINITY, Math.min(ScipApi.INFINITY, value));
  }
}
