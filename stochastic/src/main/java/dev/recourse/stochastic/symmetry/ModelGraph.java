package dev.recourse.stochastic.symmetry;

import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A model as a coloured graph. Its vertices are the variables and then the rows, and each
 * coefficient is an edge. A colour is a hash of all that is known of a vertex, random values
 * included, so vertices of different colours are never interchangeable.
 */
final class ModelGraph {
  /** So many scenarios tell nearly all random numbers apart. A swap is checked on all of them. */
  private static final int HASHED_SCENARIOS = 16;

  /** The edges and vertices that have been read so far. */
  long work;

  private final long[] own;
  private final int[] ends;
  private final long[] edges;

  ModelGraph(TwoStageModel model) {
    CoreModel core = model.core();
    int columns = core.variables().size();
    own = new long[columns + core.constraints().size()];
    IntStream.Builder pairs = IntStream.builder();
    LongStream.Builder values = LongStream.builder();
    for (int column = 0; column < columns; column++) {
      Variable variable = core.variables().get(column);
      int kind = (variable.integer() ? 1 : 0) + (column < core.firstVariables() ? 2 : 0);
      own[column] = mix(mix(mix(kind, variable.cost()), variable.lower()), variable.upper());
    }
    for (int row = 0; row < core.constraints().size(); row++) {
      Constraint constraint = core.constraints().get(row);
      int kind = row < core.firstConstraints() ? 4 : 5;
      own[columns + row] =
          mix(mix(mix(kind, constraint.rightSide()), constraint.below()), constraint.above());
      for (int entry = 0; entry < constraint.terms().size(); entry++) {
        pairs.add(columns + row).add(constraint.terms().index(entry));
        values.add(mix(0, constraint.terms().value(entry)));
      }
    }
    long[] random = randomHashes(model);
    for (int index = 0; index < random.length; index++) {
      RandomEntry entry = model.distribution().entries().get(index);
      if (entry.row() >= 0 && entry.column() >= 0) {
        pairs.add(columns + entry.row()).add(entry.column());
        values.add(random[index]);
      } else if (entry.row() >= 0 || entry.column() >= 0) {
        own[entry.row() >= 0 ? columns + entry.row() : entry.column()] += random[index];
      }
    }
    ends = pairs.build().toArray();
    edges = values.build().toArray();
  }

  /** Returns each vertex's colour before its neighbours are looked at. */
  long[] ownColours() {
    return own.clone();
  }

  /** Mixes the neighbours' colours into each vertex's, until that tells no more vertices apart. */
  void refine(long[] colours, long mostWork) {
    long[] sums = new long[colours.length];
    for (long before = -1, now = distinct(colours);
        now > before && work < mostWork;
        now = distinct(colours)) {
      before = now;
      Arrays.fill(sums, 0);
      for (int edge = 0; edge < edges.length; edge++) {
        sums[ends[2 * edge]] += mix(edges[edge] + colours[ends[2 * edge + 1]]);
        sums[ends[2 * edge + 1]] += mix(edges[edge] + colours[ends[2 * edge]]);
      }
      Arrays.setAll(colours, vertex -> mix(mix(colours[vertex]) + sums[vertex]));
      // Counting the colours sorts them, which costs about ten edges for each.
      work += edges.length + 10L * colours.length;
    }
  }

  /** The finaliser of SplitMix64. */
  static long mix(long value) {
    long bits = value + 0x9E3779B97F4A7C15L;
    bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return bits ^ (bits >>> 31);
  }

  private static long mix(long hash, double value) {
    return mix(mix(hash) + Double.doubleToLongBits(value + 0.0));
  }

  private static long distinct(long[] colours) {
    long[] sorted = colours.clone();
    Arrays.sort(sorted);
    long count = 0;
    for (int index = 0; index < sorted.length; index++) {
      count += index == 0 || sorted[index] != sorted[index - 1] ? 1 : 0;
    }
    return count;
  }

  private static long[] randomHashes(TwoStageModel model) {
    long[] hashes =
        model.distribution().entries().stream()
            .mapToLong(entry -> entry.kind().name().hashCode())
            .toArray();
    double[] coreValues = model.coreValues();
    int hashed = Math.min(HASHED_SCENARIOS, model.scenarios());
    for (int index = 0; index < hashed; index++) {
      double[] values = coreValues.clone();
      model.distribution().apply((int) ((long) model.scenarios() * index / hashed), values);
      Arrays.setAll(hashes, entry -> mix(hashes[entry], values[entry]));
    }
    return hashes;
  }
}
