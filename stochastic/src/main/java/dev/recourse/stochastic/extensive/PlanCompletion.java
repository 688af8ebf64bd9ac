package dev.recourse.stochastic.extensive;

import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.lp.Basis;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.mip.SmallMip;
import dev.recourse.stochastic.decomposition.ExtensiveLp;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Turns a plan into a solution of the extensive form, one scenario at a time. An outside solver
 * that is given the first stage alone would search all scenarios in one tree, and may give up.
 */
final class PlanCompletion {
  private final ExtensiveLp whole;
  private final CoreModel core;
  private final double[] values;
  private final StopSignal stop;

  /** The basis of the last scenario's relaxation, from which the next one starts. */
  private Optional<Basis> basis = Optional.empty();

  private PlanCompletion(ExtensiveLp whole, CoreModel core, SparseVector plan, StopSignal stop) {
    this.whole = whole;
    this.core = core;
    this.stop = stop;
    values = plan.dense(whole.lp.columns());
    values[values.length - 1] = 1;
  }

  /**
   * Returns the plan with its best recourse. There is none if the plan is outside the form's
   * bounds, if a scenario gives no answer, or if {@code stop} is raised first.
   */
  static Optional<SparseVector> of(
      ExtensiveLp whole, TwoStageModel model, SparseVector plan, StopSignal stop) {
    PlanCompletion completion = new PlanCompletion(whole, model.core(), plan, stop);
    double[] values = completion.values;
    try {
      boolean solved =
          IntStream.range(0, model.core().firstVariables())
                  .allMatch(x -> values[x] >= whole.lp.lower(x) && values[x] <= whole.lp.upper(x))
              && IntStream.range(0, model.scenarios()).allMatch(completion::solve)
              && Double.isFinite(whole.costOfRounded(column -> values[column]));
      return solved ? Optional.of(SparseVector.of(values)) : Optional.empty();
    } catch (NumericalFailure noAnswer) {
      return Optional.empty();
    }
  }

  /** Fills in a scenario's values, and returns whether it could. */
  private boolean solve(int scenario) {
    if (stop.isRaised()) {
      return false;
    }
    boolean[] integer = new boolean[core.variables().size() - core.firstVariables()];
    int offset = core.firstVariables() + scenario * integer.length;
    LpModel recourse = new LpModel();
    for (int y = 0; y < integer.length; y++) {
      integer[y] = whole.integers.get(offset + y);
      recourse.addColumn(
          whole.lp.cost(offset + y), whole.lp.lower(offset + y), whole.lp.upper(offset + y));
    }
    addRows(recourse, scenario, offset);
    try (LpSolver solver = new AutoLpSolver(recourse)) {
      basis.ifPresent(solver::setBasis);
      if (solver.solve(Double.POSITIVE_INFINITY, stop) != LpStatus.OPTIMAL) {
        return false;
      }
      basis = Optional.of(solver.basis());
      SmallMip mip = new SmallMip(solver, integer);
      if (mip.solve(stop) != SmallMip.Status.OPTIMAL) {
        return false;
      }
      for (int y = 0; y < integer.length; y++) {
        values[offset + y] = integer[y] ? Math.rint(mip.value(y)) : mip.value(y);
      }
      return true;
    }
  }

  /** Adds a scenario's rows, with the plan's terms moved to their bounds. */
  private void addRows(LpModel recourse, int scenario, int offset) {
    LpModel lp = whole.lp;
    int rows = core.constraints().size() - core.firstConstraints();
    int first = core.firstConstraints() + scenario * rows;
    for (int row = first; row < first + rows; row++) {
      SparseVector.Builder terms = new SparseVector.Builder();
      double fixed = 0;
      for (int entry = 0; entry < lp.entries(row); entry++) {
        int column = lp.entryColumn(row, entry);
        if (column < core.firstVariables()) {
          fixed += lp.entryValue(row, entry) * values[column];
        } else {
          terms.add(column - offset, lp.entryValue(row, entry));
        }
      }
      recourse.addRow(terms.build(), lp.rowLower(row) - fixed, lp.rowUpper(row) - fixed);
    }
  }
}
