package dev.recourse.engine.tree;

import java.util.Map;
import java.util.Optional;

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
    Optional<Solution> incumbent,
    Progress progress,
    double rootBound,
    Map<String, Long> cuts,
    Map<String, Double> pluginSeconds,
    long lpFallbacks) {}
