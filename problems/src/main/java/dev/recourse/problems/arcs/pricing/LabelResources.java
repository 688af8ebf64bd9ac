package dev.recourse.problems.arcs.pricing;

import dev.recourse.problems.arcs.streets.StreetNetwork;
import java.util.Arrays;
import java.util.BitSet;

/**
 * What a label carries besides cost and load, as words of bits: first the tasks that it remembers,
 * and then the rank-1 cuts in which it has an unpaired service.
 */
final class LabelResources {
  final ReducedCostParts prices;
  final RyanFosterPairs pairs;
  final boolean[] closed;
  final int taskWords;
  final int words;

  /** By junction: the bits that survive an arrival there. */
  final long[][] kept;

  /** By task: the bits that serving it flips. */
  final long[][] flipped;

  /** By task: the tasks after which it may not be served. */
  final long[][] barred;

  /** The tasks in which a label must agree with one that it dominates. */
  final long[] agreed;

  LabelResources(
      StreetNetwork streets,
      NgNeighbourhoods neighbourhoods,
      RyanFosterPairs pairs,
      ReducedCostParts prices) {
    this.prices = prices;
    this.pairs = pairs;
    closed = neighbourhoods.closed;
    taskWords = streets.tasks / Long.SIZE + 1;
    words = taskWords + (prices.cuts.size() + Long.SIZE - 1) / Long.SIZE;
    kept = new long[streets.junctions][];
    for (int junction = 0; junction < kept.length; junction++) {
      BitSet all = (BitSet) neighbourhoods.remembered[junction].clone();
      all.or(pairs.named);
      kept[junction] = Arrays.copyOf(all.toLongArray(), words);
    }
    flipped = new long[streets.tasks][words];
    barred = new long[streets.tasks][taskWords];
    agreed = new long[taskWords];
    for (int task = 0; task < streets.tasks; task++) {
      set(flipped[task], task);
      set(barred[task], task);
    }
    for (int cut = 0; cut < prices.cuts.size(); cut++) {
      int bit = taskWords * Long.SIZE + cut;
      prices.cuts.get(cut).memory.stream().forEach(junction -> set(kept[junction], bit));
      prices.cuts.get(cut).tasks.stream().forEach(task -> set(flipped[task], bit));
    }
    for (int[] pair : pairs.apart) {
      set(barred[pair[0]], pair[1]);
      set(barred[pair[1]], pair[0]);
    }
    for (int[] pair : pairs.together) {
      set(agreed, pair[0]);
      set(agreed, pair[1]);
    }
  }

  /** Returns the penalties of the cuts whose bits are set in one word. */
  double penalty(int word, long bits) {
    double penalty = 0;
    for (long rest = bits; rest != 0; rest &= rest - 1) {
      penalty +=
          prices.penalties[(word - taskWords) * Long.SIZE + Long.numberOfTrailingZeros(rest)];
    }
    return penalty;
  }

  private static void set(long[] bits, int bit) {
    bits[bit / Long.SIZE] |= 1L << bit;
  }
}
