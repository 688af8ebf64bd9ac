package dev.recourse.stochastic.recourse;

import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.backend.TunedLp;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.Core;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.LinkedHashMap;
import java.util.Map;

/** The best second-stage decisions after one plan, by the model's rows. */
public final class RecourseDecisions implements AutoCloseable {
  private static final double ZERO = 1e-9;

  private final Core core;
  private final StageSolver solver;

  public RecourseDecisions(TwoStageModel model, SparseVector plan) {
    core = model.core();
    solver = new StageSolver(model, TunedLp::new);
    solver.stage.setCandidate(plan.dense(core.firstVariables()));
  }

  /**
   * Returns those that are not zero, by name, in a scenario that has an optimum.
   *
   * @throws CancellationException if {@code stop} is raised first
   */
  public Map<String, Double> in(int scenario, StopSignal stop) {
    SecondStage stage = solver.stage;
    stage.load(scenario, false);
    if (solver.solveScenario(stop) != LpStatus.OPTIMAL
        || (stage.hasIntegers && !solver.solveInteger(stop))) {
      throw new SolverFailure(
          "scenario " + (scenario + 1) + " has a cost, and then no best recourse");
    }
    Map<String, Double> decisions = new LinkedHashMap<>();
    for (int column = 0; column < stage.integer.length; column++) {
      double value = stage.hasIntegers ? solver.mip.value(column) : solver.lp.value(column);
      value = stage.integer[column] ? Math.rint(value) : value;
      if (Math.abs(value) > ZERO) {
        decisions.put(core.variables().get(core.firstVariables() + column).name(), value);
      }
    }
    return decisions;
  }

  @Override
  public void close() {
    solver.close();
  }
}
