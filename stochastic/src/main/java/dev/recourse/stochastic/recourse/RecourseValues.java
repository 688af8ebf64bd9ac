package dev.recourse.stochastic.recourse;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Task;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Finds the value and the cut of the recourse at one task's candidate, from the scenarios' LPs. */
record RecourseValues(SecondStageSolver solver, Task task, StopSignal stop) {
  SliceResult evaluate(Task.Slice slice) {
    SecondStageLp stage = solver.stage;
    LpSolver lp = solver.lp;
    SubgradientSum slope = new SubgradientSum(stage);
    Optional<BlockCutSums> byBlock =
        solver.blockSums(
            task.kind() instanceof RelaxedTask asked && asked.rows().isEmpty()
                ? asked.blocks()
                : 0);
    double relaxed = 0;
    double exact = 0;
    boolean isBound = task.kind() instanceof BoundTask;
    boolean isExact = !isBound;
    // Only cuts on binary links gain from a floor that is higher than the columns' bounds give.
    boolean boundsSuffice = !stage.hasBinaryLinksOnly;
    for (int scenario = slice.first(); scenario < slice.end(); scenario++) {
      double probability = stage.load(scenario, task.feasibilityOnly());
      double floor =
          isBound && boundsSuffice ? solver.boundWithoutRows() : Double.NEGATIVE_INFINITY;
      if (Double.isFinite(floor)) {
        relaxed += probability * (floor + stage.constant());
        continue;
      }
      LpStatus status = isBound ? solver.solveScenario(stop) : solver.solveAtCandidate(stop);
      if (status == LpStatus.UNBOUNDED) {
        return new SliceResult.Unbounded(scenario);
      }
      if (status == LpStatus.INFEASIBLE) {
        // Crossed bounds do not depend on x, so the cut excludes every x.
        return stage.lp.hasCrossedBounds()
            ? new SliceResult.Infeasible(scenario, 1, SparseVector.EMPTY)
            : new SliceResult.Infeasible(
                scenario, lp.objective(), SubgradientSum.ofProof(stage, lp));
      }
      double value = lp.objective();
      relaxed += probability * (value + stage.constant());
      slope.add(lp, probability);
      byBlock.ifPresent(sums -> sums.add(lp, probability));
      if (isExact && stage.hasIntegers) {
        if (!solver.mip.acceptRelaxation()) {
          isExact = task.kind() instanceof ExactTask;
          if (isExact && !solver.solveInteger(stop)) {
            return new SliceResult.Infeasible(scenario, 0, SparseVector.EMPTY);
          }
        }
        value = solver.mip.objective();
      }
      exact += probability * (value + stage.constant());
    }
    return new SliceResult.Value(
        relaxed,
        slope.sum(),
        isExact ? OptionalDouble.of(exact) : OptionalDouble.empty(),
        byBlock.map(BlockCutSums::cuts).orElse(List.of()));
  }
}
