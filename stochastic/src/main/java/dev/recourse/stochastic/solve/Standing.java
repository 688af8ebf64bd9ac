package dev.recourse.stochastic.solve;

import dev.recourse.engine.tree.Progress;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.task.Effort;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * Where a solve stands.
 *
 * @param objective the true value of the best plan
 * @param bound no plan is better than this
 * @param gap their distance as a share of the objective
 * @param effort the work in the results received so far
 * @param cuts how many each family has given, while a search runs
 */
public record Standing(
    OptionalDouble objective,
    OptionalDouble bound,
    OptionalDouble gap,
    long nodes,
    long candidates,
    Effort effort,
    Map<String, Long> cuts) {
  /** The standing before any work. */
  public static final Standing START = of(Progress.START, Sense.MIN, 0, Effort.NONE);

  /** Converts the progress of the equivalent minimisation. */
  public static Standing of(Progress progress, Sense sense, long candidates, Effort effort) {
    double gap = progress.gap();
    return new Standing(
        ifFinite(sense.orient(progress.incumbent())),
        ifFinite(sense.orient(progress.bound())),
        ifFinite(gap),
        progress.nodes(),
        candidates,
        effort,
        Map.of());
  }

  public Standing withCuts(Map<String, Long> counts) {
    return new Standing(objective, bound, gap, nodes, candidates, effort, counts);
  }

  public static OptionalDouble ifFinite(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }
}
