package dev.recourse.problems.arcs.pricing;

import dev.recourse.engine.StopSignal;
import dev.recourse.problems.arcs.streets.DeadheadWalks;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;

/**
 * Makes routes of two paths from the depot and one task between them. Each route has a task on
 * either side of which it carries at most half of the capacity.
 */
final class LabelJoining {
  /** A route and its reduced cost. */
  record JoinedRoute(int first, int task, int second, double cost) {}

  final LongAdder pairsTried = new LongAdder();
  private final StreetNetwork streets;
  private final ForwardLabelling paths;
  private final LabelStore labels;
  private final LabelResources resources;

  LabelJoining(StreetNetwork streets, ForwardLabelling paths, LabelResources resources) {
    this.streets = streets;
    this.paths = paths;
    this.resources = resources;
    labels = paths.labels;
  }

  /** Returns the {@code most} cheapest routes through a task that cost less than a ceiling. */
  List<JoinedRoute> through(int task, int most, double ceiling, StopSignal stop) {
    SettledLabels firsts = paths.settled[streets.from[task]];
    SettledLabels seconds = paths.settled[streets.to[task]];
    List<JoinedRoute> best = new ArrayList<>();
    double limit = ceiling;
    long tried = 0;
    double base = resources.prices.start + resources.prices.serving[task];
    long[] bits = new long[resources.words];
    ParetoFront fitting = new ParetoFront(labels);
    for (int one = firsts.size - 1, next = 0;
        one >= 0 && (one % 1024 < 1023 || !stop.isRaised());
        one--) {
      int first = firsts.label[one];
      long room = streets.capacity - streets.load[task] - labels.load[first];
      for (; next < seconds.size && labels.load[seconds.label[next]] <= room; next++) {
        fitting.add(seconds.label[next], resources);
      }
      double cost = base + labels.cost[first];
      if (next == 0 || cost + seconds.least[next - 1] >= limit || !paths.mayServe(first, task)) {
        continue;
      }
      for (int word = 0; word < bits.length; word++) {
        long old = labels.bits[first * bits.length + word];
        cost += resources.penalty(word, old & resources.flipped[task][word]);
        bits[word] = old ^ resources.flipped[task][word];
      }
      for (int two = fitting.size - 1; two >= 0 && cost + fitting.costs[two] < limit; two--) {
        tried++;
        int second = fitting.members[two];
        double total = cost + fitting.costs[two] + meeting(bits, second);
        if (total < limit && keepsToPairs(bits, second)) {
          best.add(new JoinedRoute(first, task, second, total));
          best.sort(Comparator.comparingDouble(JoinedRoute::cost));
          if (best.size() > most) {
            best.remove(most);
          }
          limit = best.size() == most ? best.get(most - 1).cost : ceiling;
        }
      }
    }
    pairsTried.add(tried);
    return best;
  }

  List<Integer> walk(JoinedRoute route) {
    List<Integer> walk = labels.backwards(route.first);
    Collections.reverse(walk);
    walk.add(DeadheadWalks.step(route.task, true));
    walk.addAll(labels.backwards(route.second));
    return walk;
  }

  /** Returns the cut penalties due where two halves meet, or infinity if both remember a task. */
  private double meeting(long[] bits, int second) {
    double penalty = 0;
    for (int word = 0; word < bits.length; word++) {
      long both = bits[word] & labels.bits[second * bits.length + word];
      if (both != 0) {
        if (word < resources.taskWords) {
          return Double.POSITIVE_INFINITY;
        }
        penalty += resources.penalty(word, both);
      }
    }
    return penalty;
  }

  private boolean keepsToPairs(long[] bits, int second) {
    int start = second * bits.length;
    return resources.pairs.allows(
        task ->
            ((bits[task / Long.SIZE] | labels.bits[start + task / Long.SIZE]) >>> task & 1) != 0);
  }
}
