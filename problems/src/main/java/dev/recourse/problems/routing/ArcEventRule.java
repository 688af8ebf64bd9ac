package dev.recourse.problems.routing;

import java.util.stream.DoubleStream;

/**
 * The paper's rule for arcs whose input says nothing of mishaps. An arc is short if it costs no
 * more than the middle one, and only short arcs have mishaps, so that the cheapest route is seldom
 * the best.
 *
 * @param delayFactor a mishap multiplies an arc's time by this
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
