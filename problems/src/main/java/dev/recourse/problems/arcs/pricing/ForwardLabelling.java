package dev.recourse.problems.arcs.pricing;

import dev.recourse.engine.StopSignal;
import dev.recourse.problems.arcs.streets.DeadheadWalks;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import java.util.Arrays;

/**
 * The labelling algorithm. A <em>label</em> is a path from the depot, and is extended street by
 * street. It is dropped if another at its junction <em>dominates</em> it: that has no more load,
 * remembers no more tasks, and is no dearer even after the cut penalties that it alone may yet pay.
 */
final class ForwardLabelling {
  final LabelStore labels = new LabelStore();
  final SettledLabels[] settled;

  /** Over all runs: the paths tried, and at most how many others they were compared with. */
  long tried;

  long compared;

  private final ParetoFront[] fronts;
  private final StreetNetwork streets;
  private final int mostLabels;
  private final StopSignal stop;
  private LabelResources resources;
  private int width;
  private CompletionBounds completion = CompletionBounds.NONE;

  ForwardLabelling(
      StreetNetwork streets, LabelResources resources, int mostLabels, StopSignal stop) {
    this.mostLabels = mostLabels;
    this.stop = stop;
    this.streets = streets;
    this.resources = resources;
    settled = new SettledLabels[streets.junctions];
    fronts = new ParetoFront[streets.junctions];
    Arrays.setAll(settled, unused -> new SettledLabels());
    Arrays.setAll(fronts, unused -> new ParetoFront(labels));
  }

  /**
   * Makes the labels up to a load, and returns false if it was stopped or ran out of room.
   *
   * @param newWidth a label is also dropped if this many settled ones are no dearer
   */
  boolean run(LabelResources newResources, long mostLoad, int newWidth, CompletionBounds bounds) {
    resources = newResources;
    width = newWidth;
    completion = bounds;
    for (int junction = 0; junction < settled.length; junction++) {
      settled[junction].size = 0;
      fronts[junction].clear();
    }
    labels.clear(resources.words);
    labels.cost[0] = 0;
    labels.load[0] = 0;
    labels.junction[0] = streets.depot;
    Arrays.fill(labels.bits, 0, resources.words, 0);
    labels.push();
    for (int label = labels.pop(), turn = 1; label >= 0; label = labels.pop(), turn++) {
      if (labels.count > mostLabels || (turn % 4096 == 0 && stop.isRaised())) {
        return false;
      }
      int junction = labels.junction[label];
      if (!fronts[junction].excludes(label, width, resources)) {
        fronts[junction].add(label, resources);
        settled[junction].add(label, labels.cost[label]);
        for (int street : streets.graph.touching[junction]) {
          int next = streets.graph.otherEnd(street, junction);
          if (!resources.closed[street]) {
            deadhead(label, street, next);
          }
          if (street < streets.tasks
              && labels.load[label] + streets.load[street] <= mostLoad
              && mayServe(label, street)) {
            serve(label, street, next);
          }
        }
      }
    }
    return true;
  }

  boolean mayServe(int label, int task) {
    long[] barred = resources.barred[task];
    long clash = 0;
    for (int word = 0; word < barred.length; word++) {
      clash |= barred[word] & labels.bits[label * resources.words + word];
    }
    return clash == 0;
  }

  private void deadhead(int label, int street, int next) {
    int words = resources.words;
    long[] bits = labels.bits;
    long[] kept = resources.kept[next];
    for (int word = 0; word < words; word++) {
      bits[labels.count * words + word] = bits[label * words + word] & kept[word];
    }
    double cost = labels.cost[label] + resources.prices.deadheading[street];
    offer(label, DeadheadWalks.step(street, false), next, cost, labels.load[label]);
  }

  private void serve(int label, int task, int next) {
    int words = resources.words;
    long[] bits = labels.bits;
    long[] kept = resources.kept[next];
    long[] flipped = resources.flipped[task];
    double cost = labels.cost[label] + resources.prices.serving[task];
    for (int word = 0; word < words; word++) {
      long old = bits[label * words + word];
      cost += resources.penalty(word, old & flipped[word]);
      bits[labels.count * words + word] = (old ^ flipped[word]) & kept[word];
    }
    offer(
        label, DeadheadWalks.step(task, true), next, cost, labels.load[label] + streets.load[task]);
  }

  private void offer(int parent, int step, int junction, double cost, long load) {
    tried++;
    compared += Math.min(width, fronts[junction].size);
    int label = labels.count;
    labels.cost[label] = cost;
    labels.junction[label] = junction;
    if (resources.prices.start + cost + completion.least(junction, streets.capacity - load) < 0
        && !fronts[junction].excludes(label, width, resources)) {
      labels.load[label] = load;
      labels.parent[label] = parent;
      labels.step[label] = step;
      labels.push();
    }
  }
}
