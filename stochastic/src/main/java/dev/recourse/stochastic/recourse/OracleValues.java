package dev.recourse.stochastic.recourse;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.RecourseOracle;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.WorkCounters;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;

/** The value and the cut of the recourse at one task's candidate, from the family's own oracle. */
final class OracleValues {
  /** A call of an oracle may take less time than a check of the stop signal. */
  private static final int SOLVES_BETWEEN_CHECKS = 16;

  /** An oracle reports no work, so each call counts as one quick pass over the variables. */
  private static final int WORK_PER_VARIABLE = 10;

  private final RecourseOracle oracle;
  private final TwoStageModel model;
  private final StopSignal stop;
  private final boolean isBound;
  private final boolean isExact;
  private final double[] unusedSlope;
  private long solves;

  OracleValues(
      RecourseOracle oracle, TwoStageModel model, Task task, boolean strengthen, StopSignal stop) {
    this.oracle = oracle;
    this.model = model;
    this.stop = stop;
    isBound = task.kind() instanceof BoundTask;
    unusedSlope = new double[model.core().firstVariables()];
    double[] candidate = task.candidate().dense(model.core().firstVariables());
    isExact = !isBound && (!strengthen || model.isIntegral(candidate));
    if (isBound) {
      oracle.setAnyCandidate();
    } else {
      oracle.setCandidate(candidate, strengthen);
    }
  }

  SliceResult evaluate(Task.Slice slice) {
    double[] slope = new double[model.core().firstVariables()];
    double cost = 0;
    for (int scenario = slice.first(); scenario < slice.end(); scenario++) {
      double probability = model.distribution().probability(scenario);
      cost += probability * cost(scenario, probability, slope);
    }
    oracle.completeSlope(slope);
    return new SliceResult.Value(
        cost,
        isBound ? SparseVector.EMPTY : SparseVector.of(slope),
        isExact ? OptionalDouble.of(cost) : OptionalDouble.empty());
  }

  double cost(int scenario) {
    return cost(scenario, 0, unusedSlope);
  }

  private double cost(int scenario, double weight, double[] slope) {
    if (solves++ % SOLVES_BETWEEN_CHECKS == 0 && stop.isRaised()) {
      oracle.completeSlope(slope);
      throw new CancellationException();
    }
    return oracle.cost(scenario, weight, slope);
  }

  WorkCounters effort() {
    return new WorkCounters(
        solves, 0, 0, 0, 0, solves * WORK_PER_VARIABLE * model.core().variables().size(), 0);
  }
}
