package dev.recourse.engine.highs;

import com.sun.jna.Pointer;
import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.Basis;
import dev.recourse.engine.lp.FarkasProof;
import dev.recourse.engine.lp.LpAnswer;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.NativeWork;
import dev.recourse.engine.lp.OptimalityProof;
import dev.recourse.engine.lp.ProofLps;
import dev.recourse.engine.lp.RayProof;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The HiGHS simplex as an LP back end, without presolve so that bases and rays carry over. */
public final class HighsLp implements LpSolver {
  private static final int DUAL_SIMPLEX = 1;
  private static final int PRIMAL_SIMPLEX = 4;

  /** The most pivots from a cold start, for each row and column. */
  private static final int COLD_PIVOTS = 20;

  private static final double TOLERANCE = 1e-9;
  private static final double USUAL_TOLERANCE = 1e-7;
  private static final List<Basis.State> STATES = List.of(Basis.State.values());

  private final LpModel model;
  private final Pointer highs;
  private final HighsMirror mirror;
  private final FarkasProof farkas = new FarkasProof();
  private double cutoff = Double.POSITIVE_INFINITY;
  private int iterationLimit = Integer.MAX_VALUE;
  private double rowTolerance;
  private boolean maySolveForProof;
  private double objective;
  private double[] values = new double[0];
  private double[] reducedCosts = new double[0];
  private double[] activities = new double[0];
  private double[] duals = new double[0];
  private long iterations;
  private long work;
  private boolean closed;

  /** Attaches to {@code model}. */
  public HighsLp(LpModel model) {
    this.model = model;
    highs = HighsApi.open();
    HighsApi.set(highs, "presolve", "off");
    setTolerances(TOLERANCE);
    mirror = new HighsMirror(highs, model);
    model.observe(mirror);
  }

  @Override
  public LpModel model() {
    return model;
  }

  @Override
  public LpStatus solve(double cutoff, int iterationLimit) {
    prepare(cutoff, iterationLimit);
    if (model.hasCrossedBounds()) {
      work += 1 + model.rows() + model.columns();
      Arrays.fill(duals, 0);
      objective = 0;
      return LpStatus.INFEASIBLE;
    }
    rowTolerance = Tolerances.CHECK;
    maySolveForProof = true;
    LpStatus status = run();
    rowTolerance = Tolerances.FEASIBILITY;
    for (int attempt = 0; status == null; attempt++) {
      status = retry(attempt);
    }
    return status;
  }

  /** Solves again after an answer failed its check, in another way at each attempt. */
  private @Nullable LpStatus retry(int attempt) {
    return switch (attempt) {
      case 0 -> runRefactored();
      case 1 -> runCold(DUAL_SIMPLEX, TOLERANCE);
      case 2 -> runWith("simplex_scale_strategy", "0", "2");
      case 3 -> runCold(PRIMAL_SIMPLEX, TOLERANCE);
      case 4 -> runWith("presolve", "on", "off");
      case 5 -> runCold(DUAL_SIMPLEX, USUAL_TOLERANCE);
      default ->
          throw new NumericalFailure(
              "HiGHS gave no answer that holds for an LP of %d rows and %d columns (its status is %d)"
                  .formatted(model.rows(), model.columns(), HighsApi.Highs_getModelStatus(highs)));
    };
  }

  @Override
  public double objective() {
    return objective;
  }

  @Override
  public double value(int column) {
    return values[column];
  }

  @Override
  public double dual(int row) {
    return duals[row];
  }

  @Override
  public double reducedCost(int column) {
    return reducedCosts[column];
  }

  @Override
  public Basis basis() {
    mirror.flush();
    int[] columns = new int[model.columns()];
    int[] rows = new int[model.rows()];
    Arrays.fill(rows, STATES.indexOf(Basis.State.BASIC));
    HighsApi.check(HighsApi.Highs_getBasis(highs, columns, rows), "return its basis");
    return new Basis(
        IntStream.concat(Arrays.stream(columns), Arrays.stream(rows))
            .mapToObj(code -> code < STATES.size() ? STATES.get(code) : Basis.State.AT_LOWER)
            .toList());
  }

  @Override
  public void setBasis(Basis basis) {
    mirror.flush();
    int[] codes = basis.states().stream().mapToInt(STATES::indexOf).toArray();
    int[] rows = Arrays.copyOfRange(codes, model.columns(), codes.length);
    if (HighsApi.Highs_setBasis(highs, codes, rows) == HighsApi.ERROR) {
      HighsApi.check(HighsApi.Highs_clearSolver(highs), "drop its basis");
    }
  }

  @Override
  public long iterations() {
    return iterations;
  }

  @Override
  public long work() {
    return work;
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      model.observe(null);
      HighsApi.Highs_destroy(highs);
    }
  }

  private void prepare(double cutoff, int iterationLimit) {
    mirror.flush();
    if (values.length != model.columns() || duals.length != model.rows()) {
      values = new double[model.columns()];
      reducedCosts = new double[model.columns()];
      activities = new double[model.rows()];
      duals = new double[model.rows()];
    }
    setCutoff(cutoff);
    if (iterationLimit != this.iterationLimit) {
      HighsApi.setInt(highs, "simplex_iteration_limit", iterationLimit);
      this.iterationLimit = iterationLimit;
    }
  }

  private void setCutoff(double cutoff) {
    if (cutoff != this.cutoff) {
      HighsApi.set(highs, "objective_bound", cutoff);
      this.cutoff = cutoff;
    }
  }

  /** Runs from the same basis with fresh factors, which removes the drift of many updates. */
  private @Nullable LpStatus runRefactored() {
    Basis basis = basis();
    HighsApi.check(HighsApi.Highs_clearSolver(highs), "drop its factors");
    setBasis(basis);
    return run();
  }

  /** Runs cold with an option changed. Tiny entries can mislead the scaling that HiGHS chooses. */
  private @Nullable LpStatus runWith(String option, String value, String usual) {
    HighsApi.set(highs, option, value);
    LpStatus status = runCold(DUAL_SIMPLEX, TOLERANCE);
    HighsApi.set(highs, option, usual);
    return status;
  }

  private @Nullable LpStatus runCold(int strategy, double tolerance) {
    HighsApi.check(HighsApi.Highs_clearSolver(highs), "drop its basis");
    HighsApi.setInt(highs, "simplex_strategy", strategy);
    // No stop signal reaches a cold run, so one that stalls gives way to the next attempt.
    iterationLimit = mostColdPivots();
    HighsApi.setInt(highs, "simplex_iteration_limit", iterationLimit);
    setTolerances(tolerance);
    LpStatus status = run();
    HighsApi.setInt(highs, "simplex_strategy", DUAL_SIMPLEX);
    setTolerances(TOLERANCE);
    return status == LpStatus.ITERATION_LIMIT ? null : status;
  }

  /** Returns null if HiGHS ends with no clear answer, or with one that fails its check. */
  private @Nullable LpStatus run() {
    boolean failed = HighsApi.Highs_run(highs) == HighsApi.ERROR;
    int pivots = failed ? 0 : Math.max(0, HighsApi.Highs_getSimplexIterationCount(highs));
    iterations += pivots;
    work += NativeWork.ofLp(model, pivots);
    if (failed) {
      return null;
    }
    HighsApi.check(
        HighsApi.Highs_getSolution(highs, values, reducedCosts, activities, duals),
        "return its solution");
    objective = HighsApi.Highs_getObjectiveValue(highs);
    return switch (HighsApi.Highs_getModelStatus(highs)) {
      case HighsApi.OPTIMAL -> {
        OptimalityProof proof = check();
        objective = proof.cost();
        yield ifProven(proof.isOptimal(rowTolerance), LpStatus.OPTIMAL);
      }
      case HighsApi.ITERATION_LIMIT -> LpStatus.ITERATION_LIMIT;
      case HighsApi.OBJECTIVE_BOUND -> {
        if (!check().provesAtLeast(cutoff)) {
          setCutoff(Double.POSITIVE_INFINITY);
          yield run();
        }
        objective = cutoff;
        yield LpStatus.CUTOFF;
      }
      case HighsApi.UNBOUNDED -> {
        objective = Double.NEGATIVE_INFINITY;
        yield ifProven(rayHolds(), LpStatus.UNBOUNDED);
      }
      case HighsApi.INFEASIBLE -> {
        readProof();
        yield ifProven(objective > 0, LpStatus.INFEASIBLE);
      }
      case HighsApi.EMPTY -> proveByEmptyRow() ? LpStatus.INFEASIBLE : LpStatus.OPTIMAL;
      default -> null;
    };
  }

  private int mostColdPivots() {
    return (int) Math.min(Integer.MAX_VALUE, COLD_PIVOTS * (100L + model.rows() + model.columns()));
  }

  private static @Nullable LpStatus ifProven(boolean proven, LpStatus status) {
    return proven ? status : null;
  }

  private OptimalityProof check() {
    return new OptimalityProof(model, values, duals);
  }

  private boolean rayHolds() {
    if (!check().isFeasible(rowTolerance)) {
      return false;
    }
    int[] found = new int[1];
    double[] ray = new double[model.columns()];
    boolean hasRay =
        HighsApi.Highs_getPrimalRay(highs, found, ray) != HighsApi.ERROR && found[0] != 0;
    return (hasRay && RayProof.holds(model, ray))
        || (solveForProof(ProofLps::steepestDirection, lp -> Arrays.setAll(ray, lp::value))
            && RayProof.holds(model, ray));
  }

  private void readProof() {
    int[] found = new int[1];
    boolean hasRay =
        HighsApi.Highs_getDualRay(highs, found, duals) != HighsApi.ERROR && found[0] != 0;
    objective = hasRay ? farkas.margin(model, duals) : 0;
    if (objective == 0
        && !proveByEmptyRow()
        && solveForProof(ProofLps::leastViolation, lp -> Arrays.setAll(duals, lp::dual))) {
      objective = farkas.margin(model, duals);
    }
  }

  /** Solves an auxiliary LP for a ray that HiGHS did not give, at most once for each solve. */
  private boolean solveForProof(UnaryOperator<LpModel> proofLp, Consumer<LpAnswer> reader) {
    if (!maySolveForProof) {
      return false;
    }
    maySolveForProof = false;
    try (HighsLp other = new HighsLp(proofLp.apply(model))) {
      other.prepare(Double.POSITIVE_INFINITY, mostColdPivots());
      other.rowTolerance = Tolerances.FEASIBILITY;
      boolean solved = other.run() == LpStatus.OPTIMAL;
      reader.accept(other);
      work += other.work;
      return solved;
    }
  }

  /** Finds a row with no terms whose bounds exclude zero. HiGHS gives no ray for these. */
  private boolean proveByEmptyRow() {
    Arrays.fill(duals, 0);
    objective = 0;
    for (int row = 0; row < model.rows(); row++) {
      double miss = Math.max(model.rowLower(row), -model.rowUpper(row));
      if (miss > TOLERANCE && model.row(row).size() == 0) {
        duals[row] = model.rowLower(row) > 0 ? 1 : -1;
        objective = miss;
        return true;
      }
    }
    return false;
  }

  private void setTolerances(double tolerance) {
    HighsApi.set(highs, "primal_feasibility_tolerance", tolerance);
    HighsApi.set(highs, "dual_feasibility_tolerance", tolerance);
  }
}
