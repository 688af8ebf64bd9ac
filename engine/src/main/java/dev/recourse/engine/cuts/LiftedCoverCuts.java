package dev.recourse.engine.cuts;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Cut;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Lifted cover cuts (Balas, 1975). A row is read as a knapsack on its binary columns, with all
 * others at their most favourable bounds. If a set C does not fit, at most |C| − 1 of it are taken,
 * and an item that outweighs the h heaviest of C counts as h.
 */
final class LiftedCoverCuts {
  static final String FAMILY = "cover";

  /** The share of the row's terms by which a cover must overfill it. */
  private static final double OVERFILL = 1e-7;

  private static final double LEAST_VIOLATION = 1e-2;

  /** A binary column, or one minus it. */
  private record Item(int column, boolean flipped, double weight, double value) {}

  private LiftedCoverCuts() {}

  static List<Cut> at(SeparationProblem problem) {
    List<Cut> cuts = new ArrayList<>();
    for (int row = 0; row < problem.model.rows(); row++) {
      of(problem, row, 1, problem.upper[problem.columns + row]).ifPresent(cuts::add);
      of(problem, row, -1, -problem.lower[problem.columns + row]).ifPresent(cuts::add);
    }
    return cuts;
  }

  /** Separates {@code sign} times the row, which is at most {@code capacity}. */
  private static Optional<Cut> of(SeparationProblem problem, int row, int sign, double capacity) {
    List<Item> items = new ArrayList<>();
    double size = Math.abs(capacity);
    for (int entry = 0; entry < problem.model.entries(row) && Double.isFinite(capacity); entry++) {
      int column = problem.model.entryColumn(row, entry);
      double weight = sign * problem.model.entryValue(row, entry);
      if (weight != 0) {
        double least = weight * (weight > 0 ? problem.lower[column] : problem.upper[column]);
        capacity -= least;
        size += Math.abs(least);
        if (problem.integer[column] && problem.lower[column] == 0 && problem.upper[column] == 1) {
          double value = weight > 0 ? problem.value[column] : 1 - problem.value[column];
          items.add(new Item(column, weight < 0, Math.abs(weight), value));
        }
      }
    }
    if (items.isEmpty() || !Double.isFinite(capacity)) {
      return Optional.empty();
    }
    List<Item> cover = cover(items, capacity + OVERFILL * size);
    return cover.isEmpty() ? Optional.empty() : lifted(items, cover, problem);
  }

  /** Returns a minimal cover of items that the point nearly takes, the heaviest first, or none. */
  private static List<Item> cover(List<Item> items, double capacity) {
    List<Item> cover = new ArrayList<>();
    double weight = 0;
    for (Item item :
        items.stream()
            .filter(item -> item.value() > 0)
            .sorted(Comparator.comparingDouble(item -> (1 - item.value()) / item.weight()))
            .toList()) {
      if (weight <= capacity) {
        cover.add(item);
        weight += item.weight();
      }
    }
    if (!(weight > capacity)) {
      return List.of();
    }
    cover.sort(Comparator.comparingDouble(Item::value));
    for (Iterator<Item> members = cover.iterator(); members.hasNext(); ) {
      double without = weight - members.next().weight();
      if (without > capacity) {
        members.remove();
        weight = without;
      }
    }
    cover.sort(Comparator.comparingDouble(item -> -item.weight()));
    return cover;
  }

  private static Optional<Cut> lifted(
      List<Item> items, List<Item> cover, SeparationProblem problem) {
    Set<Item> members = new HashSet<>(cover);
    SparseVector.Builder builder = new SparseVector.Builder();
    double most = cover.size() - 1;
    for (Item item : items) {
      int count = members.contains(item) ? 1 : outweighed(item, cover);
      builder.add(item.column(), item.flipped() ? -count : count);
      most -= item.flipped() ? count : 0;
    }
    SparseVector terms = builder.build();
    return terms.dot(problem.value) > most + LEAST_VIOLATION
        ? Optional.of(Cut.atMost(FAMILY, terms, most))
        : Optional.empty();
  }

  private static int outweighed(Item item, List<Item> cover) {
    int count = 0;
    for (double left = item.weight(); count < cover.size() && left >= cover.get(count).weight(); ) {
      left -= cover.get(count++).weight();
    }
    return count;
  }
}
