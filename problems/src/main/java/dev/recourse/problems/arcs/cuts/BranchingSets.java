package dev.recourse.problems.arcs.cuts;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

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
      set.set(new BitSet());
      BitSet frontier = new BitSet();
      for (int next = start, size = 1;
          next >= 0 && next != streets.depot && size <= LARGEST_SET;
          size++) {
        set.flip(next);
        frontier.clear(next);
        for (int street : streets.touching[next]) {
          int other = streets.otherEnd(street, next);
          frontier.set(other, !set.has(other) && other != streets.depot);
        }
        double distance = Math.abs(set.crossings() / 2 - Math.rint(set.crossings() / 2));
        if (size > 1 && distance > LEAST_DISTANCE) {
          SparseVector terms = set.terms();
          BitSet reason = new BitSet();
          IntStream.range(0, terms.size())
              .map(terms::index)
              .filter(
                  street -> Math.abs(deadheading[street] - Math.rint(deadheading[street])) > 1e-6)
              .forEach(reason::set);
          double far =
              set.members.stream()
                  .mapToDouble(junction -> streets.distance[streets.depot][junction])
                  .min()
                  .orElse(0);
          double length =
              IntStream.range(0, terms.size())
                  .mapToDouble(entry -> streets.cost[terms.index(entry)])
                  .average()
                  .orElse(0);
          found.merge(
              reason,
              new Uneven(
                  terms,
                  Math.rint(terms.dot(deadheading) - set.crossings() % 2),
                  distance * Math.sqrt((length + far * FAR_WEIGHT) / terms.size())),
              (one, other) -> one.score >= other.score ? one : other);
        }
        next = leastCrossed(set, frontier);
      }
    }
    return found.values();
  }

  private static int leastCrossed(Cutset set, BitSet frontier) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int junction = frontier.nextSetBit(0);
        junction >= 0;
        junction = frontier.nextSetBit(junction + 1)) {
      set.flip(junction);
      if (set.slack() < least) {
        least = set.slack();
        best = junction;
      }
      set.flip(junction);
    }
    return best;
  }
}
