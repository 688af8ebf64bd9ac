package dev.recourse.engine.propagation;

import dev.recourse.engine.lp.LpModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Finds, in each side of each row, the heaviest literals, of which no two fit together. */
final class RowCliques {
  private record WeightedLiteral(int literal, double weight) {}

  private RowCliques() {}

  static List<int[]> of(LpModel model, ImpliedDomain domain) {
    List<int[]> cliques = new ArrayList<>();
    for (int row = 0; row < model.rows(); row++) {
      for (int sign = -1; sign <= 1; sign += 2) {
        double side = sign > 0 ? model.rowUpper(row) : -model.rowLower(row);
        if (Double.isFinite(side)) {
          collect(model, domain, row, sign, side, cliques);
        }
      }
    }
    return cliques;
  }

  private static void collect(
      LpModel model, ImpliedDomain domain, int row, int sign, double side, List<int[]> cliques) {
    List<WeightedLiteral> items = new ArrayList<>();
    double slack = side;
    double size = Math.abs(side);
    for (int entry = 0; entry < model.entries(row); entry++) {
      int column = model.entryColumn(row, entry);
      double value = sign * model.entryValue(row, entry);
      if (value != 0) {
        double least = value * (value > 0 ? domain.lower[column] : domain.upper[column]);
        slack -= least;
        size += Math.abs(least);
        if (domain.isBinary(column)) {
          items.add(new WeightedLiteral(ConflictGraph.literal(column, value > 0), Math.abs(value)));
        }
      }
    }
    double room = slack + BoundPropagator.allowedMiss(size);
    if (items.size() < 2 || 2 * model.largestEntry(row) <= room) {
      return;
    }
    items.sort(Comparator.comparingDouble(item -> -item.weight()));
    int count = 1;
    while (count < items.size()
        && items.get(count - 1).weight() + items.get(count).weight() > room) {
      count++;
    }
    if (count > 1) {
      int[] clique = new int[count];
      Arrays.setAll(clique, place -> items.get(place).literal());
      cliques.add(clique);
    }
  }
}
