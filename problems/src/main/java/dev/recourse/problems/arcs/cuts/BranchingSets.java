package dev.recourse.problems.arcs.cuts;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;

/** Finds sets of junctions to branch on. Vehicles cross any border an even number of times. */
public final class BranchingSets {
  private static final int LARGEST_SET = 25;
  private static final double LEAST_DISTANCE = 0.15;

  /** Two more crossings may take another vehicle from the depot. */
  private static final double FAR_WEIGHT = 0.3;

  /** The deadheading across a border is at most {@code below}, or at least two more. */
  public record Uneven(SparseVector terms, double below, double score) {}

  private BranchingSets() {}

  /**
   * Grows a set from each junction, and returns the best that are crossed unevenly, no two by the
   * same fractional streets.
   */
  public static Collection<Uneven> uneven(StreetNetwork streets, double[] deadheading) {
    Map<BitSet, Uneven> found = new LinkedHashMap<>();
    Cutset set = new Cutset(streets, deadheading);
    for (int start = 0; start < streets.junctions; start++) {
      if (start != streets.depot) {
        set.grow(start, LARGEST_SET, set::slack, () -> note(streets, deadheading, set, found));
      }
    }
    return found.values();
  }

  /** Keeps a set that is crossed unevenly, unless a better one has the same fractional streets. */
  private static void note(
      StreetNetwork streets, double[] deadheading, Cutset set, Map<BitSet, Uneven> found) {
    double distance = Math.abs(set.crossings() / 2 - Math.rint(set.crossings() / 2));
    if (distance <= LEAST_DISTANCE) {
      return;
    }
    SparseVector terms = set.terms();
    BitSet fractional = new BitSet();
    double length = 0;
    for (int entry = 0; entry < terms.size(); entry++) {
      int street = terms.index(entry);
      fractional.set(street, Math.abs(deadheading[street] - Math.rint(deadheading[street])) > 1e-6);
      length += streets.cost[street];
    }
    double far =
        set.members.stream()
            .mapToDouble(junction -> streets.distance[streets.depot][junction])
            .min()
            .orElse(0);
    double below = Math.rint(terms.dot(deadheading) - set.crossings() % 2);
    double score = distance * Math.sqrt((length / terms.size() + far * FAR_WEIGHT) / terms.size());
    found.merge(
        fractional,
        new Uneven(terms, below, score),
        (one, other) -> one.score >= other.score ? one : other);
  }
}
