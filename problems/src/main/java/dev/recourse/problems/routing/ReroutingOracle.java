package dev.recourse.problems.routing;

import dev.recourse.engine.Tolerances;
import dev.recourse.problems.graph.ShortestPaths;
import dev.recourse.stochastic.model.RecourseOracle;
import java.util.Arrays;

/**
 * The failures' recourse as a cheapest flow of one unit, by successive shortest paths. An arc that
 * has not failed carries its x for nothing, and more at its cost. For a path, one search is enough.
 *
 * <p>The potentials π solve the dual, and give the cut of Verweij and others: the recourse costs at
 * least π(sink) − π(source) − Σ x·max(0, π(head) − π(tail)), over the arcs that have not failed. No
 * arc's rise exceeds its cost after any search, so the cut holds whatever rounding does to the
 * flow.
 */
final class ReroutingOracle implements RecourseOracle {
  /** Less flow than this is a rounding error. */
  private static final double NO_FLOW = 1e-11;

  private final RoadNetwork roads;
  private final ArcEvents events;
  private final int source;
  private final int sink;
  private final double strandedCost;

  private final long[] used;
  private final double[] flow;
  private final double[] potential;

  /** The search in the residual network. An arc against its flow is noted as its complement. */
  private final ShortestPaths paths;

  private double[] x;

  /** Whether the candidate carries the whole unit while none of its arcs fails. */
  private boolean carries;

  ReroutingOracle(FailureRecourse failures, ArcEvents events) {
    this.events = events;
    roads = failures.roads();
    source = failures.ends().source();
    sink = failures.ends().sink();
    strandedCost = failures.strandedCost();
    used = new long[events.words];
    flow = new double[roads.from.length];
    x = new double[flow.length];
    potential = new double[roads.nodes()];
    paths = new ShortestPaths(roads.nodes());
  }

  @Override
  public void setAnyCandidate() {
    Arrays.fill(used, 0);
    carries = true;
  }

  @Override
  public void setCandidate(double[] candidate, boolean strengthen) {
    x = candidate;
    Arrays.fill(used, 0);
    route(used);
    carries = potential[sink] == 0;
    for (int arc = 0; arc < flow.length; arc++) {
      if (flow[arc] > 0) {
        ArcEvents.set(used, arc);
      }
    }
  }

  @Override
  public double cost(int scenario, double weight, double[] slope) {
    long[] failed = events.of(scenario);
    long hit = 0;
    for (int word = 0; word < used.length; word++) {
      hit |= failed[word] & used[word];
    }
    if (hit == 0 && carries) {
      return 0;
    }
    route(failed);
    double cost = potential[sink];
    for (int node = 0; node < potential.length; node++) {
      if (potential[node] < potential[sink]) {
        for (int arc : roads.leaving[node]) {
          double rise = potential[roads.to[arc]] - potential[node];
          if (rise > 0 && !ArcEvents.has(failed, arc)) {
            cost -= x[arc] * rise;
            slope[arc] -= weight * rise;
          }
        }
      }
    }
    return cost;
  }

  /** Sends the unit of flow. The source's potential stays zero, and the sink's is the greatest. */
  private void route(long[] failed) {
    Arrays.fill(flow, 0);
    Arrays.fill(potential, 0);
    for (double left = 1; left > Tolerances.PRIMAL; left -= augment(left)) {
      double room = strandedCost - potential[sink];
      double reached = search(failed, room, left < 1);
      for (int node = 0; node < potential.length; node++) {
        potential[node] += Math.min(paths.distance[node], reached);
      }
      if (reached >= room) {
        return;
      }
    }
  }

  /** Returns the sink's distance in reduced costs, or {@code room} if that is less. */
  private double search(long[] failed, double room, boolean anyFlow) {
    paths.start(source, 0);
    for (int node = paths.settleNext(); node >= 0; node = paths.settleNext()) {
      if (node == sink || paths.distance[node] >= room) {
        return Math.min(paths.distance[node], room);
      }

      for (int arc : roads.leaving[node]) {
        if (!ArcEvents.has(failed, arc)) {
          reach(node, roads.to[arc], arc, flow[arc] < x[arc] - NO_FLOW ? 0 : roads.cost[arc]);
        }
      }
      for (int index = 0; anyFlow && index < roads.entering[node].length; index++) {
        int arc = roads.entering[node][index];
        if (flow[arc] > NO_FLOW) {
          reach(node, roads.from[arc], ~arc, flow[arc] > x[arc] + NO_FLOW ? -roads.cost[arc] : 0);
        }
      }
    }
    return room;
  }

  private void reach(int node, int next, int by, double cost) {
    double reached = paths.distance[node] + Math.max(0, cost + potential[node] - potential[next]);
    if (reached < paths.distance[sink]) {
      paths.reach(next, reached, by);
    }
  }

  /** Sends as much along the path just found as goes at its price, and returns that amount. */
  private double augment(double most) {
    int[] step = paths.lastArc;
    double amount = most;
    for (int node = sink; node != source; node = before(node)) {
      int arc = Math.max(step[node], ~step[node]);
      double above = flow[arc] - x[arc];
      double forwards = above < -NO_FLOW ? -above : most;
      double backwards = above > NO_FLOW ? above : flow[arc];
      amount = Math.min(amount, step[node] >= 0 ? forwards : backwards);
    }
    for (int node = sink; node != source; node = before(node)) {
      flow[Math.max(step[node], ~step[node])] += step[node] >= 0 ? amount : -amount;
    }
    return amount;
  }

  private int before(int node) {
    int arc = paths.lastArc[node];
    return arc >= 0 ? roads.from[arc] : roads.to[~arc];
  }
}
