package dev.recourse.problems.routing;

import java.util.stream.DoubleStream;

/**
 * The rule of Verweij et al. (2003) for an input that gives no delays or failures. An arc is short
 * if it costs no more than the median. Only short arcs are delayed or fail, so the cheapest route
 * is seldom the best.
 *
 * @param delayFactor a delay multiplies an arc's time by this
 */
record ArcEventRule(double probability, double delayFactor) {
  /** Returns the greatest cost of a short arc. */
  static double shortUpTo(DoubleStream costs) {
    double[] sorted = costs.sorted().toArray();
    return sorted[sorted.length / 2];
  }

  double delay(double time) {
    return (delayFactor - 1) * time;
  }
}
