package dev.recourse.problems.arcs.pricing;

import dev.recourse.engine.StopSignal;
import dev.recourse.problems.arcs.streets.DeadheadWalks;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Makes routes of two paths from the depot and one task between them. Each route has a task on
 * either side of which it carries at most half of the capacity.
 */
final class LabelJoining {
  /** A route and its reduced cost. */
  record Joint(int first, int task, int second, double cost) {}

  private final StreetNetwork streets;
  private final Labelling paths;
  private final LabelStore labels;
  private final LabelResources rules;

  LabelJoining(StreetNetwork streets, Labelling paths, LabelResources rules) {
    this.streets = streets;
    this.paths = paths;
    this.rules = rules;
    labels = paths.labels;
  }

  /**
   * Returns up to so many routes that cost less than a ceiling through a task, among them the
   * cheapest.
   */
  List<Joint> through(int task, int most, double ceiling, StopSignal stop) {
    LabelBucket firsts = paths.buckets[streets.from[task]];
    LabelBucket seconds = paths.buckets[streets.to[task]];
    List<Joint> best = new ArrayList<>();
    double limit = ceiling;
    double base = rules.prices.start + rules.prices.serving[task];
    long[] bits = new long[rules.words];
    ParetoFront fitting = new ParetoFront(labels);
    for (int one = firsts.size - 1, next = 0;
        one >= 0 && (one % 1024 < 1023 || !stop.isRaised());
        one--) {
      int first = firsts.label[one];
      long room = streets.capacity - streets.load[task] - labels.load[first];
      for (; next < seconds.size && labels.load[seconds.label[next]] <= room; next++) {
        fitting.add(seconds.label[next], rules);
      }
      double cost = base + labels.cost[first];
      if (next == 0 || cost + seconds.least[next - 1] >= limit || !paths.mayServe(first, task)) {
        continue;
      }
      for (int word = 0; word < bits.length; word++) {
        long old = labels.bits[first * bits.length + word];
        cost += rules.fine(word, old & rules.flipped[task][word]);
        bits[word] = old ^ rules.flipped[task][word];
      }
      for (int two = fitting.size - 1; two >= 0 && cost + fitting.costs[two] < limit; two--) {
        int second = fitting.members[two];
        double total = cost + fitting.costs[two] + meeting(bits, second);
        if (total < limit && keepsToPairs(bits, second)) {
          best.add(new Joint(first, task, second, total));
          best.sort(Comparator.comparingDouble(Joint::cost));
          if (best.size() > most) {
            best.remove(most);
          }
          limit = best.size() == most ? best.get(most - 1).cost : ceiling;
        }
      }
    }
    return best;
  }

  List<Integer> walk(Joint joint) {
    List<Integer> walk = labels.backwards(joint.first);
    Collections.reverse(walk);
    walk.add(DeadheadWalks.step(joint.task, true));
    walk.addAll(labels.backwards(joint.second));
    return walk;
  }

  /** Returns the fines where two halves meet, or infinity if both remember a task. */
  private double meeting(long[] bits, int second) {
    double fine = 0;
    for (int word = 0; word < bits.length; word++) {
      long both = bits[word] & labels.bits[second * bits.length + word];
      if (both != 0) {
        if (word < rules.taskWords) {
          return Double.POSITIVE_INFINITY;
        }
        fine += rules.fine(word, both);
      }
    }
    return fine;
  }

  private boolean keepsToPairs(long[] bits, int second) {
    return rules.pairs.allows(
        task ->
            ((bits[task / Long.SIZE] | labels.bits[second * bits.length + task / Long.SIZE])
                        >>> task
                    & 1)
                != 0);
  }
}
