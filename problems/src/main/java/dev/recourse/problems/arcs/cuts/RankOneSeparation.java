package dev.recourse.problems.arcs.cuts;

import dev.recourse.engine.tree.Cut;
import dev.recourse.problems.arcs.streets.DeadheadWalks;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds {@link RankOneCut}s on three near tasks by enumeration, and on five by adding two. */
public final class RankOneSeparation {
  /** Each cut slows pricing, so only a few clearly violated ones on near tasks are taken. */
  private static final double LEAST_VIOLATION = 0.1;

  private static final int NEIGHBOURS = 30;
  private static final int CUTS_A_TASK = 3;
  private static final int FIVES = 150;

  private record TaskSet(BitSet tasks, double violation, double score) {}

  private final StreetNetwork streets;
  private final int[][] near;

  /** The memory that each set of tasks has had, which only grows. */
  private final Map<BitSet, BitSet> memories = new HashMap<>();

  public RankOneSeparation(StreetNetwork streets) {
    this.streets = streets;
    near = streets.nearestTasks(NEIGHBOURS);
  }

  public List<Cut> separate(List<UsedRoute> routes, int most) {
    RouteIncidence point = new RouteIncidence(streets.tasks, routes);
    List<TaskSet> triples = triples(point);
    List<TaskSet> candidates = new ArrayList<>(triples);
    triples.stream()
        .sorted(Comparator.comparingDouble(triple -> -triple.score))
        .limit(FIVES)
        .forEach(triple -> withPair(triple, point).ifPresent(candidates::add));
    candidates.removeIf(candidate -> candidate.violation < LEAST_VIOLATION);
    candidates.sort(Comparator.comparingDouble(candidate -> -candidate.score));
    int[] uses = new int[streets.tasks];
    Set<List<Integer>> patterns = new HashSet<>();
    List<Cut> cuts = new ArrayList<>();
    for (TaskSet candidate : candidates) {
      if (cuts.size() < most
          && candidate.tasks.stream().allMatch(task -> uses[task] < CUTS_A_TASK)
          && patterns.add(point.pattern(candidate.tasks))) {
        candidate.tasks.stream().forEach(task -> uses[task]++);
        cuts.add(RankOneCut.cut(candidate.tasks, memory(candidate.tasks, routes)));
      }
    }
    return cuts;
  }

  private List<TaskSet> triples(RouteIncidence point) {
    Map<BitSet, TaskSet> found = new LinkedHashMap<>();
    for (int task = 0; task < streets.tasks; task++) {
      int[] others = near[task];
      for (int one = 0; one < others.length; one++) {
        for (int two = 0; two < one && point.together(task, others[one]) > 0; two++) {
          if (point.together(task, others[one])
                      + point.together(task, others[two])
                      + point.together(others[one], others[two])
                  > 1
              && point.isSplit(task, others[one])
              && point.isSplit(task, others[two])) {
            double violation = point.count(task, others[one], others[two]) - 1;
            if (violation > -0.1) {
              TaskSet triple = candidate(violation, task, others[one], others[two]);
              found.put(triple.tasks, triple);
            }
          }
        }
      }
    }
    return List.copyOf(found.values());
  }

  private Optional<TaskSet> withPair(TaskSet triple, RouteIncidence point) {
    int[] five = Arrays.copyOf(triple.tasks.stream().toArray(), 5);
    int[] others =
        triple.tasks.stream()
            .flatMap(task -> Arrays.stream(near[task]).limit(NEIGHBOURS / 3))
            .filter(task -> !triple.tasks.get(task))
            .distinct()
            .toArray();
    Optional<TaskSet> best = Optional.empty();
    double most = Math.max(0, triple.violation) + LEAST_VIOLATION;
    for (int one = 0; one < others.length; one++) {
      for (int two = 0; two < one; two++) {
        five[3] = others[one];
        five[4] = others[two];
        double violation = point.count(five) - 2;
        if (violation > most) {
          most = violation + 1e-6;
          best = Optional.of(candidate(violation, five));
        }
      }
    }
    return best;
  }

  /** Tasks that lie close need little memory, which keeps pricing quick. */
  private TaskSet candidate(double violation, int... tasks) {
    BitSet set = new BitSet();
    double spread = 0;
    for (int task : tasks) {
      set.set(task);
      for (int other : tasks) {
        spread += streets.apart(task, other);
      }
    }
    return new TaskSet(set, violation, (violation + 0.1) / Math.sqrt(1e-9 + spread / tasks.length));
  }

  /** Returns the junctions between paired services, so the routes keep their coefficients. */
  private BitSet memory(BitSet tasks, List<UsedRoute> routes) {
    BitSet memory = memories.computeIfAbsent(tasks, unused -> new BitSet());
    for (UsedRoute route : routes) {
      List<Integer> walk = route.walk();
      int[] hits =
          IntStream.range(0, walk.size())
              .filter(
                  k ->
                      DeadheadWalks.serves(walk.get(k))
                          && tasks.get(DeadheadWalks.street(walk.get(k))))
              .toArray();
      int[] junctions = DeadheadWalks.junctions(streets, walk);
      int first = hits.length == 3 && hits[2] - hits[1] < hits[1] - hits[0] ? 1 : 0;
      for (int hit = first; hit + 1 < hits.length; hit += 2) {
        Arrays.stream(junctions, hits[hit], hits[hit + 1]).forEach(memory::set);
      }
    }
    return memory;
  }
}
