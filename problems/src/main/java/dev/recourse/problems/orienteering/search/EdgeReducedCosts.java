package dev.recourse.problems.orienteering.search;

import dev.recourse.engine.tree.Pricer;
import dev.recourse.problems.orienteering.cuts.EdgeTerms;
import dev.recourse.problems.orienteering.places.Places;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The reduced costs of edges under one set of duals. A place has a bit for each cut whose set it is
 * in, so the cuts that hold an edge are found by bitwise operations.
 */
final class EdgeReducedCosts {
  private final Places places;
  private final double[] atPlace;
  private final double perTime;
  private final int words;
  private final long[] sets;
  private final long[] crossing;
  private final double[] duals;

  /** By place: the most that the cuts on its sets can take off an edge's reduced cost. */
  private final double[] relief;

  /** By place and later place: what the cuts that name that edge take off its reduced cost. */
  private final List<Map<Integer, Double>> listed;

  private final List<Pricer.Weighted> byLength = new ArrayList<>();

  EdgeReducedCosts(EdgeColumns edges, Pricer.Duals all) {
    places = edges.places;
    atPlace = all.rows().dense(places.count + 1);
    perTime = edges.visitsAll ? (all.farkas() ? 0 : 1) : -atPlace[places.count];
    words = all.cuts().size() / Long.SIZE + 1;
    sets = new long[words * places.count];
    crossing = new long[words];
    duals = new double[all.cuts().size()];
    relief = new double[places.count];
    listed = new ArrayList<>(Collections.nCopies(places.count, Map.of()));
    int bit = 0;
    for (Pricer.Weighted cut : all.cuts()) {
      EdgeTerms terms = (EdgeTerms) cut.row();
      if (terms.shape == EdgeTerms.Shape.AS_LONG) {
        byLength.add(cut);
        continue;
      }
      for (int k = 0; k < terms.keys.length; k++) {
        int one = terms.keys[k] / places.count;
        if (listed.get(one).isEmpty()) {
          listed.set(one, new HashMap<>());
        }
        listed
            .get(one)
            .merge(terms.keys[k] % places.count, cut.dual() * terms.coefficients[k], Double::sum);
      }
      if (terms.members.length > 0) {
        for (int place : terms.members) {
          sets[place * words + bit / Long.SIZE] |= 1L << bit;
          relief[place] += Math.max(cut.dual(), 0);
        }
        crossing[bit / Long.SIZE] |= terms.shape == EdgeTerms.Shape.CROSSING ? 1L << bit : 0;
        duals[bit++] = cut.dual();
      }
    }
  }

  /** Writes a place's {@link #listed} amounts into a dense array, or clears them from it. */
  void spread(int one, double[] target, boolean clear) {
    listed.get(one).forEach((other, amount) -> target[other] = clear ? 0 : amount);
  }

  /** Returns an edge's reduced cost, or a lower bound on it if that is at least {@code enough}. */
  double of(int one, int other, double listedAmount, double enough) {
    double reduced =
        perTime * places.edgeTime(one, other) - atPlace[one] - atPlace[other] - listedAmount;
    for (int k = 0; k < byLength.size(); k++) {
      reduced -=
          byLength.get(k).dual() * ((EdgeTerms) byLength.get(k).row()).coefficient(one, other);
    }
    if (reduced - relief[one] - relief[other] >= enough) {
      return reduced - relief[one] - relief[other];
    }
    for (int word = 0; word < words; word++) {
      long first = sets[one * words + word];
      long second = sets[other * words + word];
      for (long bits = ((first ^ second) & crossing[word]) | (first & second & ~crossing[word]);
          bits != 0;
          bits &= bits - 1) {
        reduced -= duals[word * Long.SIZE + Long.numberOfTrailingZeros(bits)];
      }
    }
    return reduced;
  }
}
