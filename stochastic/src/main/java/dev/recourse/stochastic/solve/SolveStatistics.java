package dev.recourse.stochastic.solve;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;

/**
 * How a result was reached.
 *
 * @param iterations round trips from the master to the scenarios
 * @param abandoned evaluations that stopped early because their candidate could not win
 * @param masterFallbacks master LPs that HiGHS solved in place of the resident simplex
 * @param cuts by family
 * @param pluginSeconds the master's time in each plugin
 */
public record SolveStatistics(
    OptionalDouble rootBound,
    long iterations,
    long abandoned,
    long masterFallbacks,
    Map<String, Long> cuts,
    Map<String, Long> tasksByWorker,
    Map<String, Double> pluginSeconds) {
  /** The statistics of no work. */
  public static final SolveStatistics NONE =
      new SolveStatistics(OptionalDouble.empty(), 0, 0, 0, Map.of(), Map.of(), Map.of());

  /** Returns the statistics with more tasks counted. */
  public SolveStatistics plusTasks(Map<String, Long> more) {
    Map<String, Long> all = new TreeMap<>(tasksByWorker);
    more.forEach((worker, count) -> all.merge(worker, count, Long::sum));
    return new SolveStatistics(
        rootBound, iterations, abandoned, masterFallbacks, cuts, all, pluginSeconds);
  }
}
