package dev.recourse.problems.interdiction;

import dev.recourse.problems.graph.MaxHeap;
import java.util.Arrays;

/**
 * Step inequalities for all trips to one destination, which extend those of Pan and Morton to paths
 * that can meet several sensors.
 *
 * <p>Take paths of chances v₁ ≥ v₂ ≥ … ≥ vₙ, and let vₙ₊₁ be zero. Path i counts each sensor arc
 * either at its watched chance, or at its open one and then as a member of Sᵢ. With no sensor in Sᵢ
 * the evader gets at least vᵢ, so at binary x its chance is at least Σ (vᵢ − vᵢ₊₁)(1 − x(Sᵢ)). The
 * deepest such cut takes the paths that are Pareto-optimal in chance and x(S). One labelling pass
 * finds them for every origin.
 */
final class StepInequalities {
  /** Added to each x, so that of two equally deep cuts the one with fewer terms is taken. */
  private static final double NUDGE = 1e-7;

  /** This bounds the memory. The steps found by then are valid by themselves. */
  private static final int MOST_LABELS = 2_000_000;

  private final SensorGraph arcs;
  private final MaxHeap heap = new MaxHeap();

  /** By node: the least x(S) of its kept labels, and the latest of them or −1. */
  private final double[] leastLoad;

  private final int[] latest;

  /** By label: its node, its path's chance and x(S), and the node's kept label before it. */
  private int[] node = new int[64];

  private double[] chance = new double[64];
  private double[] load = new double[64];
  private int[] earlier = new int[64];

  /** By label: the first member of S or −1, and the label that has the others. */
  private int[] member = new int[64];

  private int[] rest = new int[64];
  private int labels;
  private double[] x = new double[0];

  StepInequalities(SensorGraph arcs) {
    this.arcs = arcs;
    leastLoad = new double[arcs.nodes()];
    latest = new int[arcs.nodes()];
  }

  void search(int destination, double[] x) {
    this.x = x;
    Arrays.fill(leastLoad, 1);
    Arrays.fill(latest, -1);
    labels = 0;
    heap.clear();
    offer(destination, 1, 0, -1, -1);
    while (!heap.isEmpty() && labels < MOST_LABELS) {
      int label = heap.remove();
      int at = node[label];
      if (load[label] < leastLoad[at]) {
        leastLoad[at] = load[label] - NUDGE / 2;
        earlier[label] = latest[at];
        latest[at] = label;
        extend(label);
      }
    }
  }

  /** Returns the cut's value at x. */
  double value(int origin) {
    double value = 0;
    double below = 0;
    for (int label = latest[origin]; label >= 0; label = earlier[label]) {
      double unseen = 1;
      for (int part = label; member[part] >= 0; part = rest[part]) {
        unseen -= x[member[part]];
      }
      value += (chance[label] - below) * unseen;
      below = chance[label];
    }
    return value;
  }

  /** Adds {@code weight} times the cut's slope. */
  void addSlope(int origin, double weight, double[] slope) {
    double below = 0;
    for (int label = latest[origin]; label >= 0; label = earlier[label]) {
      for (int part = label; member[part] >= 0; part = rest[part]) {
        slope[member[part]] -= weight * (chance[label] - below);
      }
      below = chance[label];
    }
  }

  private void extend(int label) {
    for (int arc : arcs.entering[node[label]]) {
      int start = arcs.from[arc];
      offer(start, chance[label] * arcs.watched[arc], load[label], member[label], rest[label]);
      if (arc < arcs.sensors) {
        offer(start, chance[label] * arcs.open[arc], load[label] + x[arc] + NUDGE, arc, label);
      }
    }
  }

  private void offer(int at, double newChance, double newLoad, int newMember, int newRest) {
    if (newLoad >= leastLoad[at] || newChance == 0) {
      return;
    }
    if (labels == node.length) {
      node = Arrays.copyOf(node, 2 * labels);
      chance = Arrays.copyOf(chance, 2 * labels);
      load = Arrays.copyOf(load, 2 * labels);
      earlier = Arrays.copyOf(earlier, 2 * labels);
      member = Arrays.copyOf(member, 2 * labels);
      rest = Arrays.copyOf(rest, 2 * labels);
    }
    node[labels] = at;
    chance[labels] = newChance;
    load[labels] = newLoad;
    member[labels] = newMember;
    rest[labels] = newRest;
    heap.add(labels++, newChance);
  }
}
