package dev.recourse.problems.arcs.cuts;

import dev.recourse.engine.tree.Cut;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import dev.recourse.problems.graph.GomoryHuTree;
import dev.recourse.problems.graph.MaximumFlow;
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
import java.util.function.DoubleSupplier;

/**
 * Finds odd-edge-cutset and capacity cuts on the deadheading, whose columns are numbered as the
 * streets. Components and greedy growth come first. Odd cuts are exact by a Gomory-Hu tree (Padberg
 * and Rao, 1982), and capacity cuts by {@link ExactCapacitySeparation}.
 */
public final class CutsetSeparation {
  static final String ODD = "odd-cutset";
  static final String CAPACITY = "capacity";
  static final double LEAST_VIOLATION = 0.01;

  private static final double ZERO = 1e-6;

  /** More cuts at once only slow the LP. Dearer searches run while there is under a quarter. */
  private static final int MOST_CUTS = 60;

  /** The greedy growth of one round looks at about this many junctions. */
  private static final int GROWTH_WORK = 400_000;

  /** Growth adds up to this to a set's slack at random, so that later rounds meet other sets. */
  private static final double GROWTH_NOISE = 0.2;

  private final StreetNetwork streets;
  private final SplittableRandom random = new SplittableRandom(1);

  public CutsetSeparation(StreetNetwork streets) {
    this.streets = streets;
  }

  /**
   * Returns violated cuts, the deepest first.
   *
   * @param exactSteps limits the exact search for capacity cuts, which runs if all else fails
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
    streets.graph.components(street -> deadheading[street] > ZERO).forEach(test);
    streets
        .graph
        .components(street -> deadheading[street] > ZERO || street < streets.tasks)
        .forEach(test);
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

  private List<BitSet> oddSides(double[] deadheading) {
    MaximumFlow graph = new MaximumFlow(streets.junctions, streets.count);
    for (int street = 0; street < streets.count; street++) {
      if (deadheading[street] > ZERO) {
        graph.addEdge(streets.from[street], streets.to[street], deadheading[street]);
      }
    }
    return GomoryHuTree.lighterThan(1 - LEAST_VIOLATION, streets.junctions, graph);
  }

  /** Grows a set from a junction, and keeps the most violated for each number of vehicles. */
  private void grow(Cutset set, int start, Set<BitSet> found) {
    Map<Long, Double> most = new HashMap<>();
    Map<Long, BitSet> best = new TreeMap<>();
    DoubleSupplier score =
        () -> {
          if (set.violation() > LEAST_VIOLATION
              && set.violation() > most.getOrDefault(set.vehicles(), 0.0) + ZERO) {
            most.put(set.vehicles(), set.violation());
            best.put(set.vehicles(), (BitSet) set.members.clone());
          }
          return set.slack() + GROWTH_NOISE * random.nextDouble();
        };
    set.grow(start, streets.junctions, score, () -> {});
    found.addAll(best.values());
  }
}
