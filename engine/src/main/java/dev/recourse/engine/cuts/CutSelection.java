package dev.recourse.engine.cuts;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Cut;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the cuts of a round that are worth their place in the LP: deep and sparse ones first, no
 * two nearly parallel, and no more than a given number of non-zeros.
 *
 * <p>Depths and angles are measured after the continuous columns are scaled to weigh as much in the
 * cuts as the integer ones. Otherwise x₁ ≤ M·y and x₂ ≤ M·y would look parallel.
 */
public final class CutSelection {
  /** A cut whose cosine with a better one is above this adds little to it. */
  private static final double MOST_PARALLEL = 0.95;

  /** A cut that is nearer to the point than this hardly moves it. */
  private static final double LEAST_EFFICACY = 1e-4;

  /** The products that the tests of parallelism may take, which is some tens of milliseconds. */
  private static final long EFFORT = 20_000_000;

  /** A cut, its scaled coefficients at length one and as "at most", and its merit. */
  private record ScoredCut(Cut cut, SparseVector direction, double score) {}

  private CutSelection() {}

  /**
   * Returns some of the cuts that the point violates, the best first.
   *
   * @param mostNonZeros a cap on their summed sizes, which only the best cut may pass on its own
   */
  public static List<Cut> select(
      List<Cut> cuts, double[] point, BitSet integers, int mostNonZeros) {
    double[] scales = scales(cuts, point.length, integers);
    List<ScoredCut> ranked = new ArrayList<>();
    for (Cut cut : new LinkedHashSet<>(cuts)) {
      score(cut, point, scales).ifPresent(ranked::add);
    }
    ranked.sort(Comparator.comparingDouble(scored -> -scored.score()));
    List<Cut> chosen = new ArrayList<>();
    ChosenDirections directions = new ChosenDirections(point.length, ranked.size());
    long nonZeros = 0;
    for (ScoredCut scored : ranked) {
      SparseVector terms = scored.direction();
      if ((chosen.isEmpty() || nonZeros + terms.size() <= mostNonZeros)
          && directions.products < EFFORT
          && directions.largestCosine(terms) <= MOST_PARALLEL) {
        directions.add(terms);
        chosen.add(scored.cut());
        nonZeros += terms.size();
      }
    }
    return chosen;
  }

  /**
   * Returns the geometric mean, over a column's cuts, of the largest integer entry over its own.
   */
  private static double[] scales(List<Cut> cuts, int columns, BitSet integers) {
    double[] exponents = new double[columns];
    int[] counts = new int[columns];
    for (Cut cut : cuts) {
      SparseVector terms = cut.terms();
      double largest = 0;
      for (int entry = 0; entry < terms.size(); entry++) {
        if (integers.get(terms.index(entry))) {
          largest = Math.max(largest, Math.abs(terms.value(entry)));
        }
      }
      for (int entry = 0; entry < terms.size() && largest > 0; entry++) {
        if (!integers.get(terms.index(entry))) {
          exponents[terms.index(entry)] += Math.getExponent(largest / terms.value(entry));
          counts[terms.index(entry)]++;
        }
      }
    }
    double[] scales = new double[columns];
    Arrays.setAll(
        scales,
        column ->
            counts[column] == 0
                ? 1
                : Math.scalb(1.0, (int) Math.round(exponents[column] / counts[column])));
    return scales;
  }

  private static Optional<ScoredCut> score(Cut cut, double[] point, double[] scales) {
    SparseVector terms = cut.terms();
    double activity = terms.dot(point);
    double squares = 0;
    for (int entry = 0; entry < terms.size(); entry++) {
      double scaled = terms.value(entry) * scales[terms.index(entry)];
      squares += scaled * scaled;
    }
    double norm = Math.sqrt(squares);
    double factor = (activity > cut.upper() ? 1 : -1) / norm;
    SparseVector.Builder direction = new SparseVector.Builder();
    for (int entry = 0; entry < terms.size(); entry++) {
      direction.add(terms.index(entry), factor * terms.value(entry) * scales[terms.index(entry)]);
    }
    double efficacy = Math.max(activity - cut.upper(), cut.lower() - activity) / norm;
    // A cut sixteen times as long must be twice as deep to rank the same.
    double score = efficacy / Math.sqrt(Math.sqrt(terms.size()));
    return efficacy >= LEAST_EFFICACY
        ? Optional.of(new ScoredCut(cut, direction.build(), score))
        : Optional.empty();
  }

  /** The chosen cuts by column, so that a new cut meets only those that share a column with it. */
  private static final class ChosenDirections {
    private record ColumnEntry(int cut, double value, @Nullable ColumnEntry next) {}

    long products;
    private final @Nullable ColumnEntry[] first;
    private final double[] cosines;
    private int count;

    ChosenDirections(int columns, int most) {
      first = new ColumnEntry[columns];
      cosines = new double[most];
    }

    void add(SparseVector terms) {
      for (int entry = 0; entry < terms.size(); entry++) {
        int column = terms.index(entry);
        first[column] = new ColumnEntry(count, terms.value(entry), first[column]);
      }
      count++;
    }

    double largestCosine(SparseVector terms) {
      for (int entry = 0; entry < terms.size(); entry++) {
        for (ColumnEntry met = first[terms.index(entry)]; met != null; met = met.next()) {
          cosines[met.cut()] += met.value() * terms.value(entry);
          products += 2;
        }
      }
      double largest = 0;
      for (int entry = 0; entry < terms.size(); entry++) {
        for (ColumnEntry met = first[terms.index(entry)]; met != null; met = met.next()) {
          largest = Math.max(largest, cosines[met.cut()]);
          cosines[met.cut()] = 0;
        }
      }
      return largest;
    }
  }
}
