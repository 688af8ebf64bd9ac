package dev.recourse.stochastic.decomposition;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.Tolerances;
import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.PointCheck;
import dev.recourse.engine.lp.SavedBounds;
import dev.recourse.engine.mip.SmallMip;
import dev.recourse.stochastic.model.ExtensiveForm;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.BitSet;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The extensive form as an LP with integer columns, in the order of {@link ExtensiveForm#of}. */
public final class ExtensiveLp implements AutoCloseable {
  public final LpModel lp;
  public final BitSet integers;

  /** Costs are multiplied by this, so that small probabilities keep them above the tolerances. */
  public final double scale;

  private final SavedBounds bounds;
  private final boolean[] isInteger;
  private @Nullable LpSolver solver;

  public ExtensiveLp(TwoStageModel model, boolean feasibilityOnly) {
    this(model, feasibilityOnly, new LpModel(), 0, StopSignal.NEVER);
  }

  /**
   * Writes the form with the bounds that a master's LP has on the first stage.
   *
   * @throws CancellationException if {@code stop} is raised first
   */
  public ExtensiveLp(TwoStageModel model, MasterProblem master, StopSignal stop) {
    this(model, master.isFeasibilityOnly(), master.lp, master.variables(), stop);
  }

  private ExtensiveLp(
      TwoStageModel model, boolean feasibilityOnly, LpModel master, int narrowed, StopSignal stop) {
    scale = Integer.highestOneBit(model.scenarios());
    ExtensiveLpWriter written = new ExtensiveLpWriter(model, feasibilityOnly ? 0 : scale, stop);
    lp = written.lp;
    integers = written.integers;
    isInteger = new boolean[lp.columns()];
    integers.stream().forEach(column -> isInteger[column] = true);
    for (int column = 0; column < narrowed; column++) {
      double lower = master.lower(column);
      double upper = master.upper(column);
      lp.setColumnBounds(
          column,
          isInteger[column] ? Tolerances.roundUp(lower) : lower,
          isInteger[column] ? Tolerances.roundDown(upper) : upper);
    }
    bounds = new SavedBounds(lp);
  }

  /**
   * Returns the values, by column, of the best solution that has the given integers, if there is
   * one.
   *
   * @param fixed the value for an integer column, or NaN to leave it free
   * @throws CancellationException if {@code stop} is raised first
   */
  public Optional<IntToDoubleFunction> bestWith(IntToDoubleFunction fixed, StopSignal stop) {
    bounds.restore();
    for (int column : integers.stream().toArray()) {
      double value = Math.rint(fixed.applyAsDouble(column));
      if (!Double.isNaN(value)) {
        lp.setColumnBounds(
            column, Math.max(value, lp.lower(column)), Math.min(value, lp.upper(column)));
      }
    }
    solver = solver == null ? new AutoLpSolver(lp) : solver;
    return solve(solver, new SmallMip(solver, isInteger), stop);
  }

  private static Optional<IntToDoubleFunction> solve(
      LpSolver solver, SmallMip mip, StopSignal stop) {
    SmallMip.Status status =
        solver.solve(Double.POSITIVE_INFINITY, stop) == LpStatus.ITERATION_LIMIT
            ? SmallMip.Status.STOPPED
            : mip.solve(stop);
    if (status == SmallMip.Status.STOPPED) {
      throw new CancellationException();
    }
    return status == SmallMip.Status.OPTIMAL ? Optional.of(mip::value) : Optional.empty();
  }

  /**
   * Returns the values of any solution, or nothing if there is none.
   *
   * @throws CancellationException if {@code stop} is raised first
   */
  public Optional<IntToDoubleFunction> anySolution(StopSignal stop) {
    bounds.restore();
    try (LpSolver own = new AutoLpSolver(lp.withoutCosts())) {
      return solve(own, SmallMip.impatient(own, isInteger), stop);
    }
  }

  /** Returns the LP with its own bounds, for another solver. */
  public LpModel copy() {
    bounds.restore();
    return lp.copy();
  }

  /** Returns what a solution costs with its integers rounded, or infinity if it breaks a row. */
  public double costOfRounded(IntToDoubleFunction solution) {
    bounds.restore();
    double[] values = IntStream.range(0, isInteger.length).mapToDouble(solution).toArray();
    integers.stream().forEach(column -> values[column] = Math.rint(values[column]));
    return PointCheck.cost(lp, values);
  }

  @Override
  public void close() {
    if (solver != null) {
      solver.close();
    }
  }
}
