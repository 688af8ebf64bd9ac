package dev.recourse.stochastic.recourse;

import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.scaling.ScaledModel;
import dev.recourse.stochastic.scaling.Units;
import java.util.LinkedHashMap;
import java.util.Map;

/** Finds the best second-stage decisions after one plan. It uses the rows, and no oracle. */
public final class RecourseDecisions implements AutoCloseable {
  /** A value this small, in its variable's scaled unit, is what rounding left of zero. */
  private static final double ZERO = 1e-9;

  private final CoreModel core;
  private final Units units;
  private final SecondStageSolver solver;

  public RecourseDecisions(TwoStageModel model, SparseVector plan) {
    core = model.core();
    ScaledModel scaled = ScaledModel.forScenarios(model);
    units = scaled.units();
    solver = new SecondStageSolver(scaled.model(), AutoLpSolver::new);
    solver.stage.setCandidate(units.inverse().values(plan).dense(core.firstVariables()));
  }

  /**
   * Returns those that are not zero, by name, in a scenario that has an optimum.
   *
   * @throws CancellationException if {@code stop} is raised first
   */
  public Map<String, Double> in(int scenario, StopSignal stop) {
    SecondStageLp stage = solver.stage;
    stage.load(scenario, false);
    if (solver.solveAtCandidate(stop) != LpStatus.OPTIMAL
        || (stage.hasIntegers && !solver.solveInteger(stop))) {
      throw new SolverFailure(
          "scenario " + (scenario + 1) + " has a cost, and then no best recourse");
    }
    Map<String, Double> decisions = new LinkedHashMap<>();
    for (int column = 0; column < stage.integer.length; column++) {
      double value = stage.hasIntegers ? solver.mip.value(column) : solver.lp.value(column);
      value = stage.integer[column] ? Math.rint(value) : value;
      if (Math.abs(value) > ZERO) {
        int variable = core.firstVariables() + column;
        decisions.put(core.variables().get(variable).name(), value * units.column(variable));
      }
    }
    return decisions;
  }

  @Override
  public void close() {
    solver.close();
  }
}
