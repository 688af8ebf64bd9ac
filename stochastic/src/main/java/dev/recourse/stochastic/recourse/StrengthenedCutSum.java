package dev.recourse.stochastic.recourse;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Task;
import java.util.OptionalDouble;
import java.util.function.Function;

/** Sums over a slice the cuts that are improved one scenario at a time. */
final class StrengthenedCutSum {
  /** Raises one scenario's cut. */
  interface Improver {
    /** Returns a cut that is at least as high at the candidate, or shows that to be infeasible. */
    SliceResult improve(int scenario, SliceResult.Value plain);
  }

  private StrengthenedCutSum() {}

  /**
   * Returns the slice's answer.
   *
   * @param plain gives the cuts to start from
   */
  static SliceResult sum(
      Task.Slice slice, int variables, Function<Task.Slice, SliceResult> plain, Improver improver) {
    double relaxed = 0;
    double[] slope = new double[variables];
    for (int scenario = slice.first(); scenario < slice.end(); scenario++) {
      SliceResult result = plain.apply(new Task.Slice(scenario, scenario + 1, slice.floor()));
      if (result instanceof SliceResult.Value value) {
        result = improver.improve(scenario, value);
      }
      if (!(result instanceof SliceResult.Value cut)) {
        return result;
      }
      relaxed += cut.relaxed();
      for (int entry = 0; entry < cut.slope().size(); entry++) {
        slope[cut.slope().index(entry)] += cut.slope().value(entry);
      }
    }
    return new SliceResult.Value(relaxed, SparseVector.of(slope), OptionalDouble.empty());
  }
}
