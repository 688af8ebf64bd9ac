package dev.recourse.problems.arcs.pricing;

import dev.recourse.engine.StopSignal;
import dev.recourse.problems.arcs.streets.DeadheadWalks;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Lists the paths from the depot that no other dominates, street by street in the network itself. A
 * path dominates another to the same junction if it has no more load, remembers no more, and is no
 * dearer even after the fines that it alone may yet pay.
 */
final class Labelling {
  final LabelStore labels = new LabelStore();
  final LabelBucket[] buckets;

  private final ParetoFront[] fronts;
  private final StreetNetwork streets;
  private LabelResources rules;
  private int width;
  private CompletionBounds completion = CompletionBounds.NONE;

  Labelling(StreetNetwork streets, LabelResources rules) {
    this.streets = streets;
    this.rules = rules;
    buckets =
        Stream.generate(LabelBucket::new).limit(streets.junctions).toArray(LabelBucket[]::new);
    fronts =
        Stream.generate(() -> new ParetoFront(labels))
            .limit(streets.junctions)
            .toArray(ParetoFront[]::new);
  }

  /**
   * Returns false if it was stopped or ran out of labels.
   *
   * @param newWidth a label is also dropped if this many settled ones are no dearer
   */
  boolean run(
      LabelResources newRules,
      long mostLoad,
      int newWidth,
      CompletionBounds bounds,
      int mostLabels,
      StopSignal stop) {
    rules = newRules;
    width = newWidth;
    completion = bounds;
    for (int junction = 0; junction < buckets.length; junction++) {
      buckets[junction].size = 0;
      fronts[junction].clear();
    }
    labels.clear(rules.words);
    labels.cost[0] = 0;
    labels.load[0] = 0;
    labels.junction[0] = streets.depot;
    Arrays.fill(labels.bits, 0, rules.words, 0);
    labels.push();
    for (int label = labels.pop(), turn = 1; label >= 0; label = labels.pop(), turn++) {
      if (labels.count > mostLabels || (turn % 4096 == 0 && stop.isRaised())) {
        return false;
      }
      int junction = labels.junction[label];
      if (!fronts[junction].excludes(label, width, rules)) {
        fronts[junction].add(label, rules);
        buckets[junction].add(label, labels.cost[label]);
        for (int street : streets.graph.touching[junction]) {
          int next = streets.graph.otherEnd(street, junction);
          if (!rules.closed[street]) {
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
    long[] barred = rules.barred[task];
    long clash = 0;
    for (int word = 0; word < barred.length; word++) {
      clash |= barred[word] & labels.bits[label * rules.words + word];
    }
    return clash == 0;
  }

  private void deadhead(int label, int street, int next) {
    int words = rules.words;
    long[] bits = labels.bits;
    long[] kept = rules.kept[next];
    for (int word = 0; word < words; word++) {
      bits[labels.count * words + word] = bits[label * words + word] & kept[word];
    }
    offer(
        label,
        DeadheadWalks.step(street, false),
        next,
        labels.cost[label] + rules.prices.deadheading[street],
        labels.load[label]);
  }

  private void serve(int label, int task, int next) {
    int words = rules.words;
    long[] bits = labels.bits;
    long[] kept = rules.kept[next];
    long[] flipped = rules.flipped[task];
    double cost = labels.cost[label] + rules.prices.serving[task];
    for (int word = 0; word < words; word++) {
      long old = bits[label * words + word];
      cost += rules.fine(word, old & flipped[word]);
      bits[labels.count * words + word] = (old ^ flipped[word]) & kept[word];
    }
    offer(
        label, DeadheadWalks.step(task, true), next, cost, labels.load[label] + streets.load[task]);
  }

  private void offer(int parent, int step, int junction, double cost, long load) {
    int label = labels.count;
    labels.cost[label] = cost;
    labels.junction[label] = junction;
    if (rules.prices.start + cost + completion.least(junction, streets.capacity - load) < 0
        && !fronts[junction].excludes(label, width, rules)) {
      labels.load[label] = load;
      labels.parent[label] = parent;
      labels.step[label] = step;
      labels.push();
    }
  }
}
