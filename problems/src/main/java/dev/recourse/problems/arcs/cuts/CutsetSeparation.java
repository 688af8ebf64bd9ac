package dev.recourse.problems.arcs.cuts;

import dev.recourse.engine.tree.Cut;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import dev.recourse.problems.graph.GomoryHuTree;
import dev.recourse.problems.graph.MaximumFlow;
import dev.recourse.problems.graph.UnionFind;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Finds odd-edge-cutset and capacity cuts on the deadheading, whose columns are numbered as the
 * streets. Components and greedy growth come first. Odd cuts are exact by a Gomory-Hu tree (Padberg
 * and Rao, 1982), and capacity cuts by {@link ExactCapacitySeparation}.
 */
public final class CutsetSeparation {
  static final String ODD = "odd-cutset";
  static final String CAPACITY = "capacity";
  static final double LEAST_VIOLATION = 0.01;

  private static final int MOST_CUTS = 60;

  /** The greedy growth of one round looks at about this many junctions. */
  private static final int GROWTH_WORK = 400_000;

  private final StreetNetwork streets;
  private final SplittableRandom random = new SplittableRandom(1);

  public CutsetSeparation(StreetNetwork streets) {
    this.streets = streets;
  }

  /**
   * Returns violated cuts, the sparsest first.
   *
   * @param exactSteps for the exact search for capacity cuts, if nothing else is found
   */
  public List<Cut> separate(double[] deadheading, int exactSteps) {
    Cutset set = new Cutset(streets, deadheading);
    Set<BitSet> found = new LinkedHashSet<>();
    Consumer<BitSet> test =
        members -> {
          if (set.set(members).violation() > LEAST_VIOLATION) {
            found.add((BitSet) set.members.clone());
          }
        };
    components(deadheading, false).forEach(test);
    components(deadheading, true).forEach(test);
    if (found.size() < MOST_CUTS / 4) {
      oddSides(deadheading).forEach(test);
    }
    if (found.size() < MOST_CUTS / 4) {
      int starts =
          Math.min(streets.junctions, 2 + GROWTH_WORK / streets.junctions / streets.junctions);
      for (int k = 0, first = random.nextInt(streets.junctions); k < starts; k++) {
        grow(set, k % 8 == 0 ? streets.depot : (first + k) % streets.junctions, found);
      }
    }
    if (found.isEmpty() && exactSteps > 0) {
      found.addAll(new ExactCapacitySeparation(streets, deadheading, exactSteps).violated());
    }
    return found.stream()
        .map(members -> set.set(members).cut())
        .distinct()
        .sorted(
            Comparator.comparingDouble(
                cut ->
                    (cut.terms().dot(deadheading) - cut.lower())
                        / Math.sqrt(1 + cut.terms().size())))
        .limit(MOST_CUTS)
        .toList();
  }

  private List<BitSet> components(double[] deadheading, boolean withTasks) {
    UnionFind components = new UnionFind(streets.junctions);
    for (int street = 0; street < streets.count; street++) {
      if (deadheading[street] > 1e-6 || (withTasks && street < streets.tasks)) {
        components.join(streets.from[street], streets.to[street]);
      }
    }
    return components.sets();
  }

  private List<BitSet> oddSides(double[] deadheading) {
    MaximumFlow graph = new MaximumFlow(streets.junctions, streets.count);
    for (int street = 0; street < streets.count; street++) {
      if (deadheading[street] > 1e-6) {
        graph.addEdge(streets.from[street], streets.to[street], deadheading[street]);
      }
    }
    return GomoryHuTree.lighterThan(1 - LEAST_VIOLATION, streets.junctions, graph);
  }

  /**
   * Grows a set from a junction, or its complement from the depot, and keeps the best for each
   * number of vehicles.
   */
  private void grow(Cutset set, int start, Set<BitSet> found) {
    BitSet frontier = new BitSet();
    BitSet grown = new BitSet();
    grown.set(start);
    set.set(grown);
    Map<Long, Double> most = new HashMap<>();
    Map<Long, BitSet> best = new TreeMap<>();
    for (int next = start; next >= 0; ) {
      grown.set(next);
      frontier.clear(next);
      for (int street : streets.touching[next]) {
        int other = streets.otherEnd(street, next);
        frontier.set(other, !grown.get(other) && other != streets.depot);
      }
      next = -1;
      double least = Double.POSITIVE_INFINITY;
      for (int junction = frontier.nextSetBit(0);
          junction >= 0;
          junction = frontier.nextSetBit(junction + 1)) {
        set.flip(junction);
        if (set.violation() > LEAST_VIOLATION
            && set.violation() > most.getOrDefault(set.vehicles(), 0.0) + 1e-6) {
          most.put(set.vehicles(), set.violation());
          best.put(set.vehicles(), (BitSet) set.members.clone());
        }
        double score = set.slack() + 0.2 * random.nextDouble();
        if (score < least) {
          least = score;
          next = junction;
        }
        set.flip(junction);
      }
      if (next >= 0) {
        set.flip(next);
      }
    }
    found.addAll(best.values());
  }
}
