package dev.recourse.problems.arcs.cuts;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;

/** Finds sets of junctions to branch on. A plan crosses any border an even number of times. */
public final class BranchingSets {
  /** The sets are small, since one is grown from every junction at every node. */
  private static final int LARGEST_SET = 25;

  /** If half the crossings are this near a whole number, one child would gain too little. */
  private static final double LEAST_DISTANCE = 0.15;

  /** Distance from the depot adds to the score, as two more crossings may take a vehicle. */
  private static final double FAR_WEIGHT = 0.3;

  /** In a plan, the deadheading {@code terms} is at most {@code below}, or at least 2 more. */
  public record Border(SparseVector terms, double below, double score) {}

  private BranchingSets() {}

  /** Grows a set from each junction, and returns the borders that are crossed unevenly. */
  public static Collection<Border> of(StreetNetwork streets, double[] deadheading) {
    Map<BitSet, Border> found = new LinkedHashMap<>();
    Cutset set = new Cutset(streets, deadheading);
    for (int start = 0; start < streets.junctions; start++) {
      if (start != streets.depot) {
        set.grow(start, LARGEST_SET, set::slack, () -> note(streets, deadheading, set, found));
      }
    }
    return found.values();
  }

  /** Keeps such a border, unless a better one has the same fractional streets. */
  private static void note(
      StreetNetwork streets, double[] deadheading, Cutset set, Map<BitSet, Border> found) {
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
        new Border(terms, below, score),
        (one, other) -> one.score >= other.score ? one : other);
  }
}
