package dev.recourse.problems.routing;

import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.Outcome;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Which arcs are delayed or fail in each scenario, as one bit for each arc. A scenario is kept from
 * its first use, or drawn again each time if memory is used up. An instance is for one thread.
 */
final class ArcEvents {
  /** The kept scenarios take at most 16 MB for each thread. */
  private static final int MOST_WORDS = 1 << 21;

  final int words;
  private final Distribution distribution;
  private final int[] arcs;
  private final double[] normal;
  private final double[] values;
  private final double least;
  private final long[] @Nullable [] kept;

  /**
   * Reads the scenarios of a model whose random entries each belong to an arc.
   *
   * @param least an entry that is further than this from the core's value is an event
   */
  ArcEvents(TwoStageModel model, int arcCount, int[] arcs, double least) {
    this.arcs = arcs;
    this.least = least;
    distribution = model.distribution();
    normal = model.coreValues();
    values = normal.clone();
    words = (arcCount + Long.SIZE - 1) / Long.SIZE;
    kept = new long[Math.min(model.scenarios(), MOST_WORDS / (words + 2))][];
  }

  /** Returns independent blocks in which entry k takes its other value with arc k's probability. */
  static Distribution distribution(
      RoadNetwork roads, int[] arcs, IntFunction<RandomEntry> entry, IntToDoubleFunction value) {
    List<List<Outcome>> blocks = new ArrayList<>();
    for (int arc : arcs) {
      double probability = roads.arcs.get(arc).probability();
      Outcome event =
          new Outcome(
              probability, new int[] {blocks.size()}, new double[] {value.applyAsDouble(arc)});
      blocks.add(
          probability == 1
              ? List.of(event)
              : List.of(new Outcome(1 - probability, new int[0], new double[0]), event));
    }
    return new Distribution(Arrays.stream(arcs).mapToObj(entry).toList(), blocks);
  }

  static boolean has(long[] bits, int index) {
    return (bits[index >>> 6] & (1L << index)) != 0;
  }

  static void set(long[] bits, int index) {
    bits[index >>> 6] |= 1L << index;
  }

  /** Returns a scenario's bits, which are not to be changed. */
  long[] of(int scenario) {
    long[] bits = scenario < kept.length ? kept[scenario] : null;
    if (bits == null) {
      bits = new long[words];
      distribution.apply(scenario, values);
      for (int entry = 0; entry < values.length; entry++) {
        if (Math.abs(values[entry] - normal[entry]) > least) {
          set(bits, arcs[entry]);
        }
        values[entry] = normal[entry];
      }
      if (scenario < kept.length) {
        kept[scenario] = bits;
      }
    }
    return bits;
  }
}
