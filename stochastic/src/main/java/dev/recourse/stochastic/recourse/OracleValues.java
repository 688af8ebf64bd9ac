package dev.recourse.stochastic.recourse;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.RecourseOracle;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Strengthening;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.WorkCounters;
import java.util.EnumSet;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;

/** The value and the cut of the recourse at one task's candidate, from the family's own oracle. */
final class OracleValues {
  /** An oracle may be quicker than a look at the clock. */
  private static final int SOLVES_BETWEEN_CHECKS = 16;

  /** An oracle counts no work, so a call is taken for a quick pass over the variables. */
  private static final int WORK_A_VARIABLE = 10;

  private final RecourseOracle oracle;
  private final TwoStageModel model;
  private final StopSignal stop;
  private final boolean isBound;
  private final boolean isExact;
  private final boolean oneByOne;
  private long solves;

  OracleValues(RecourseOracle oracle, TwoStageModel model, Task task, StopSignal stop) {
    this.oracle = oracle;
    this.model = model;
    this.stop = stop;
    isBound = task.kind() == Task.Kind.BOUND;
    oneByOne = task.kind() == Task.Kind.COSTS;
    double[] candidate = task.candidate().dense(model.core().firstVariables());
    boolean strengthen = task.detail().strengthening() != Strengthening.NONE;
    isExact = !isBound && (!strengthen || model.isIntegral(candidate));
    if (isBound) {
      oracle.setAnyCandidate();
    } else {
      oracle.setCandidate(candidate, strengthen);
    }
  }

  /** Returns whether an oracle can answer the task. */
  static boolean takes(Task task) {
    Strengthening strengthening = task.detail().strengthening();
    return EnumSet.of(Task.Kind.BOUND, Task.Kind.RELAXED, Task.Kind.EXACT, Task.Kind.COSTS)
            .contains(task.kind())
        && !task.feasibilityOnly()
        && (strengthening == Strengthening.NONE || strengthening == Strengthening.IMPLIED_BOUNDS);
  }

  SliceResult evaluate(Task.Slice slice) {
    double[] slope = new double[model.core().firstVariables()];
    if (oneByOne) {
      return new SliceResult.Each(
          IntStream.range(slice.first(), slice.end())
              .mapToObj(scenario -> cost(scenario, 0, slope))
              .toList());
    }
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

  private double cost(int scenario, double weight, double[] slope) {
    if (solves++ % SOLVES_BETWEEN_CHECKS == 0 && stop.isRaised()) {
      oracle.completeSlope(slope);
      throw new CancellationException();
    }
    return oracle.cost(scenario, weight, slope);
  }

  WorkCounters effort(double seconds) {
    return new WorkCounters(
        solves, 0, 0, 0, 0, solves * WORK_A_VARIABLE * model.core().variables().size(), seconds);
  }
}
