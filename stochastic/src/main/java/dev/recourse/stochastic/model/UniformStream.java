package dev.recourse.stochastic.model;

import java.util.stream.IntStream;

/**
 * The uniform random numbers behind a sample: one for each scenario in each dimension, computed
 * from its index, so that any worker can start anywhere. A dimension is a SplitMix64 sequence
 * (Steele, Lea and Flood, 2014), of which libraries offer only the next number.
 *
 * <p>In a Latin hypercube a keyed permutation assigns the strata. It ends in a uniform shift, so
 * each scenario has the right distribution even if the permutation is poor.
 */
final class UniformStream {
  private static final long STEP = 0x9e3779b97f4a7c15L;
  private static final int ROUNDS = 4;
  private static final double BELOW_ONE = Math.nextDown(1.0);

  private final SampleKey sample;
  private final long[] keys;

  UniformStream(SampleKey sample, int dimensions) {
    this.sample = sample;
    long stream = at(at(sample.seed(), 0), sample.stream());
    keys = IntStream.range(0, dimensions).mapToLong(dimension -> at(stream, dimension)).toArray();
  }

  double of(int scenario, int dimension) {
    double uniform = ((at(keys[dimension], scenario) >>> 12) + 0.5) * 0x1p-52;
    if (sample.batches() == 0) {
      return uniform;
    }
    int batch = sample.batchOf(scenario);
    int first = sample.first(batch);
    int size = sample.first(batch + 1) - first;
    long stratum = stratum(scenario - first, size, at(keys[dimension], -1L - batch));
    return Math.min(((double) stratum + uniform) / size, BELOW_ONE);
  }

  /** Permutes the next power of two, again and again until the result is below {@code size}. */
  private static long stratum(int place, int size, long key) {
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(size - 1);
    long mask = (1L << bits) - 1;
    long value = place;
    do {
      for (int round = 1; round <= ROUNDS; round++) {
        long roundKey = at(key, round);
        value = ((value + roundKey) * ((roundKey >>> Integer.SIZE) | 1)) & mask;
        value ^= value >>> (bits / 2 + 1);
      }
    } while (value >= size);
    return (value + (at(key, 0) >>> 1) % size) % size;
  }

  private static long at(long sequence, long place) {
    long bits = sequence + STEP * (place + 1);
    bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return bits ^ (bits >>> 31);
  }
}
