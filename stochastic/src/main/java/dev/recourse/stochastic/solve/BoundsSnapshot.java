package dev.recourse.stochastic.solve;

import dev.recourse.engine.tree.SearchProgress;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.task.WorkCounters;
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
public record BoundsSnapshot(
    OptionalDouble objective,
    OptionalDouble bound,
    OptionalDouble gap,
    long nodes,
    long candidates,
    WorkCounters effort,
    Map<String, Long> cuts) {
  /** The snapshot before any work. */
  public static final BoundsSnapshot START =
      of(SearchProgress.START, Sense.MIN, 0, WorkCounters.NONE);

  /** Converts the progress of the equivalent minimisation. */
  public static BoundsSnapshot of(
      SearchProgress progress, Sense sense, long candidates, WorkCounters effort) {
    double gap = progress.gap();
    return new BoundsSnapshot(
        ifFinite(sense.orient(progress.incumbent())),
        ifFinite(sense.orient(progress.bound())),
        ifFinite(gap),
        progress.nodes(),
        candidates,
        effort,
        Map.of());
  }

  public BoundsSnapshot withCuts(Map<String, Long> counts) {
    return new BoundsSnapshot(objective, bound, gap, nodes, candidates, effort, counts);
  }

  public BoundsSnapshot plus(WorkCounters more) {
    return new BoundsSnapshot(objective, bound, gap, nodes, candidates, effort.plus(more), cuts);
  }

  public static OptionalDouble ifFinite(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }
}
