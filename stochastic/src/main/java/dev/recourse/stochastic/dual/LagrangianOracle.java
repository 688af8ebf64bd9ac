package dev.recourse.stochastic.dual;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.decomposition.LagrangianPass;
import dev.recourse.stochastic.decomposition.PassRunner;
import dev.recourse.stochastic.decomposition.SolveProgress;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.recourse.LagrangianTask;
import dev.recourse.stochastic.task.BranchingRow;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Has every scenario solved with a first stage of its own, and waits for the optima. There are none
 * if a scenario is infeasible, and a {@code CancellationException} if {@code stop} is raised first.
 */
record LagrangianOracle(
    TwoStageModel model, PassRunner passes, SolveProgress progress, StopSignal stop) {
  /** Solves at multipliers, with the second-stage costs taken as zero if {@code costless}. */
  Optional<LagrangianTask.Optimum[]> at(LagrangianTask task, boolean costless) {
    progress.countIteration();
    return solve(task, costless);
  }

  /** Solves with every scenario's first stage fixed at a plan. */
  Optional<LagrangianTask.Optimum[]> fixedAt(SparseVector plan) {
    List<BranchingRow> fixed = new ArrayList<>();
    for (int column = 0; column < model.core().firstVariables(); column++) {
      double value = plan.at(column);
      fixed.add(BranchingRow.on(BranchingRow.EVERY_SCENARIO, column, value, value));
    }
    progress.countCandidate();
    return solve(new LagrangianTask(fixed, List.of()), false);
  }

  private Optional<LagrangianTask.Optimum[]> solve(LagrangianTask task, boolean costless) {
    LagrangianTask.Optimum[] optima = new LagrangianTask.Optimum[model.scenarios()];
    LagrangianPass pass =
        new LagrangianPass(model, task, costless, (at, optimum) -> optima[at] = optimum);
    passes.complete(pass, stop);
    return pass.infeasible().isPresent() ? Optional.empty() : Optional.of(optima);
  }
}
