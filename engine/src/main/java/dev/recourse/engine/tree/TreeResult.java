package dev.recourse.engine.tree;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The outcome of a search. With {@code CONVERGED}, the incumbent is optimal or there is no
 * solution.
 *
 * @param rootBound the bound when the root was branched on or closed
 * @param cuts how many distinct cuts each family gave
 * @param pluginSeconds the time in each plugin, on the tree's thread
 * @param lpFallbacks how many LP solves were handed to the second back end
 */
public record TreeResult(
    StopReason reason,
    Optional<FeasibleSolution> incumbent,
    SearchProgress progress,
    double rootBound,
    Map<String, Long> cuts,
    Map<String, Double> pluginSeconds,
    long lpFallbacks) {
  /** Returns the result with the ending of a longer run, of which this search was a part. */
  public TreeResult endedAs(StopReason why, Optional<FeasibleSolution> best, SearchProgress all) {
    return new TreeResult(why, best, all, rootBound, cuts, pluginSeconds, lpFallbacks);
  }

  /** Returns the result with a count of cuts that were made outside the tree's LP. */
  public TreeResult withCuts(String family, long count) {
    Map<String, Long> all = new TreeMap<>(cuts);
    all.merge(family, count, Long::sum);
    return new TreeResult(reason, incumbent, progress, rootBound, all, pluginSeconds, lpFallbacks);
  }
}
