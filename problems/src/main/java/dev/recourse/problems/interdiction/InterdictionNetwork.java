package dev.recourse.problems.interdiction;

import java.util.List;

/**
 * A directed network and the trips through it. Nodes are numbered from zero.
 *
 * @param nodes their names
 * @param arcs those that can have a sensor come first
 * @param sensors how many can
 * @param trips those to one destination follow each other, and the probabilities sum to one
 */
record InterdictionNetwork(List<String> nodes, List<Arc> arcs, int sensors, List<Trip> trips) {
  /**
   * An arc, with the chance of crossing it unseen.
   *
   * @param open the chance without a sensor
   * @param watched the chance with one, which is no greater
   */
  record Arc(int from, int to, double open, double watched) {}

  /** A journey that the evader may make. */
  record Trip(int origin, int destination, double probability) {}
}
