package dev.recourse.engine.ortools;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.NativeWork;
import dev.recourse.engine.lp.OptimalityProof;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.natives.NativeCache;
import dev.recourse.engine.tree.FeasibleSolution;
import dev.recourse.engine.tree.SearchLimits;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** One solve of a program whose relaxation is not unbounded: by SCIP, or by Glop if it is an LP. */
public final class OrToolsSolve {
  private static final double TOLERANCE = 1e-8;
  private static final long WAIT_MILLISECONDS = 50;

  /** The work between two pauses: a few seconds, which is what a crash may lose. */
  private static final double WORK_BETWEEN_PAUSES = 3e9;

  /**
   * With this step of its presolve on, SCIP 10 has cut off an optimum and called another plan
   * optimal.
   */
  private static final String SAFE_PRESOLVE = "constraints/linear/simplifyinequalities = FALSE\n";

  /** SCIP turns this off for a linear model, and fails when OR-Tools turns it on after a pause. */
  private static final String SAFE_PAUSES = "propagating/genvbounds/freq = -1\n";

  /** Ctrl-C is for the caller, who stops the solve and keeps its best solution. */
  private static final String NO_SIGNALS = "misc/catchctrlc = FALSE\n";

  private static boolean loaded;

  /**
   * How a solve ended.
   *
   * @param complete whether it reached the gap asked for, or proved that there is no solution
   * @param bound no solution costs less: by a checked proof for an LP, and otherwise within the
   *     solver's tolerances
   */
  public record Answer(
      boolean complete, Optional<FeasibleSolution> best, double bound, long nodes) {}

  /** Follows a solve, on the thread that called for it. */
  public interface Observer {
    /** Is called often while the solver works. */
    void waiting();

    /** Returns whether the solver should pause every few seconds. */
    boolean wantsPauses();

    /** Takes what is known at a pause, after which the solver goes on with the same tree. */
    void paused(Answer soFar);
  }

  private final LpModel model;
  private final MPSolver solver;
  private final MPVariable[] variables;
  private final boolean linear;

  private OrToolsSolve(LpModel model, boolean linear) {
    this.model = model;
    this.linear = linear;
    solver =
        new MPSolver(
            "",
            linear
                ? MPSolver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING
                : MPSolver.OptimizationProblemType.SCIP_MIXED_INTEGER_PROGRAMMING);
    variables = new MPVariable[model.columns()];
  }

  /**
   * Solves until the gap or the nodes of {@code limits} are reached, or they are raised.
   *
   * @throws SolverFailure if the solver gives no clear answer
   */
  public static Answer solve(
      LpModel model, BitSet integers, SearchLimits limits, Observer observer) {
    if (model.hasCrossedBounds()) {
      return new Answer(true, Optional.empty(), Double.POSITIVE_INFINITY, 0);
    }
    load();
    OrToolsSolve solve = new OrToolsSolve(model.withSmallRowsEnlarged(), integers.isEmpty());
    try {
      solve.copy(integers);
      return solve.solveWithPauses(limits, observer);
    } finally {
      solve.solver.delete();
    }
  }

  /**
   * Solves with pauses, if the observer wants them. They come at node limits, so that no step of
   * the solver is cut short. A pause can change SCIP's path and shows the observer another
   * solution, so the limits follow from counted work and not from the clock.
   */
  private Answer solveWithPauses(SearchLimits limits, Observer observer) {
    long step = observer.wantsPauses() ? 1 : Long.MAX_VALUE;
    long done = 0;
    long workDone = 0;
    while (true) {

      SearchLimits untilPause = limits.withNodes(done + Math.min(step, limits.nodes() - done));
      Answer answer = read(run(untilPause, observer::waiting), untilPause);
      if (answer.complete() || limits.isRaised() || answer.nodes() >= limits.nodes()) {
        return answer;
      }
      long work = NativeWork.ofMip(model, answer.nodes(), Math.max(0, solver.iterations()));
      double growth = Math.min(4, WORK_BETWEEN_PAUSES / (double) Math.max(1, work - workDone));
      step = Math.max(1, (long) ((double) step * growth));
      workDone = work;
      done = answer.nodes();
      observer.paused(answer);
    }
  }

  private void copy(BitSet integers) {
    for (int column = 0; column < variables.length; column++) {
      variables[column] =
          solver.makeVar(model.lower(column), model.upper(column), integers.get(column), "");
      solver.objective().setCoefficient(variables[column], model.cost(column));
    }
    for (int row = 0; row < model.rows(); row++) {
      MPConstraint constraint = solver.makeConstraint(model.rowLower(row), model.rowUpper(row));
      for (int entry = 0; entry < model.entries(row); entry++) {
        constraint.setCoefficient(
            variables[model.entryColumn(row, entry)], model.entryValue(row, entry));
      }
    }
  }

  /** Solves on a thread of its own, which has ended by the time this returns or throws. */
  private MPSolver.ResultStatus run(SearchLimits limits, Runnable waiting) {
    MPSolverParameters parameters = new MPSolverParameters();
    parameters.setDoubleParam(MPSolverParameters.DoubleParam.PRIMAL_TOLERANCE, TOLERANCE);
    if (linear) {
      parameters.setIntegerParam(
          MPSolverParameters.IntegerParam.LP_ALGORITHM,
          MPSolverParameters.LpAlgorithmValues.DUAL.swigValue());
    } else {
      parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, limits.gap());
      solver.setSolverSpecificParametersAsString(
          SAFE_PRESOLVE + SAFE_PAUSES + NO_SIGNALS + "limits/totalnodes = " + limits.nodes());
    }
    CompletableFuture<MPSolver.ResultStatus> status =
        CompletableFuture.supplyAsync(
            () -> solver.solve(parameters), work -> new Thread(work, "or-tools").start());
    try {
      while (!limits.isRaised() && !awaitBriefly(status)) {
        waiting.run();
      }
    } finally {
      // An interruption that comes before the solver has started is lost, so it is repeated.
      while (!status.isDone()) {
        solver.interruptSolve();
        awaitBriefly(status);
      }
    }
    return status.join();
  }

  private static boolean awaitBriefly(CompletableFuture<?> work) {
    return work.handle((result, failure) -> true)
        .completeOnTimeout(false, WAIT_MILLISECONDS, TimeUnit.MILLISECONDS)
        .join();
  }

  private Answer read(MPSolver.ResultStatus status, SearchLimits limits) {
    boolean abnormal = status == MPSolver.ResultStatus.ABNORMAL;
    long nodes = linear || abnormal ? 0 : Math.max(0, solver.nodes());
    boolean optimal = status == MPSolver.ResultStatus.OPTIMAL;
    if (status == MPSolver.ResultStatus.INFEASIBLE) {
      // Glop hands over no proof of that, and the engine can find one.
      double bound = linear ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      return new Answer(true, Optional.empty(), bound, nodes);
    }
    if (!optimal && !limits.isRaised() && nodes < limits.nodes()) {
      throw new NumericalFailure("OR-Tools ended with the status " + status);
    }
    if (!optimal && (linear || status != MPSolver.ResultStatus.FEASIBLE)) {
      return new Answer(false, Optional.empty(), Double.NEGATIVE_INFINITY, nodes);
    }
    double[] values = Stream.of(variables).mapToDouble(MPVariable::solutionValue).toArray();
    FeasibleSolution best =
        new FeasibleSolution(SparseVector.of(values), solver.objective().value());
    double bound = linear ? provenBound(values) : solver.objective().bestBound();
    // SCIP's minus infinity is -1e20.
    return new Answer(
        optimal, Optional.of(best), bound > -1e19 ? bound : Double.NEGATIVE_INFINITY, nodes);
  }

  private double provenBound(double[] values) {
    double[] duals = Stream.of(solver.constraints()).mapToDouble(MPConstraint::dualValue).toArray();
    OptimalityProof proof = new OptimalityProof(model, values, duals);
    return proof.isOptimal(Tolerances.FEASIBILITY) ? proof.cost() : Double.NEGATIVE_INFINITY;
  }

  /** Loads from the cache, and failing that as OR-Tools does, which unpacks 71 MB each time. */
  private static synchronized void load() {
    if (loaded) {
      return;
    }
    Optional<Path> library = NativeCache.unpackWithOthers(System.mapLibraryName("jniortools"));
    try {
      System.load(
          library.orElseThrow(() -> new SolverFailure("no OR-Tools for this platform")).toString());
    } catch (UnsatisfiedLinkError e) {
      Loader.loadNativeLibraries();
    }
    loaded = true;
  }
}
