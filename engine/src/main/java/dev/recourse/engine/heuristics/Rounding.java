package dev.recourse.engine.heuristics;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.tree.Decision;
import dev.recourse.engine.tree.Heuristic;
import dev.recourse.engine.tree.Point;
import dev.recourse.engine.tree.Search;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Rounds all integer columns at once: at the root, and then at ever longer intervals. It first
 * keeps the sum of the values, by rounding the largest fractions up. If the LP refuses that, it
 * rounds all up, and then all down. A point is proposed once.
 */
public final class Rounding implements Heuristic {
  private static final int NODES_BETWEEN = 20;

  private final int[] integers;
  private final Set<Integer> proposed = new HashSet<>();
  private long nextNode;

  public Rounding(BitSet integers) {
    this.integers = integers.stream().toArray();
  }

  @Override
  public String name() {
    return "rounding";
  }

  @Override
  public void improve(Point point, Search search) {
    long nodes = search.progress().nodes();
    if (point.isTrial() || nodes < nextNode) {
      return;
    }
    nextNode = nodes + NODES_BETWEEN + nodes / 2;
    List<Integer> fractional =
        Arrays.stream(integers)
            .filter(column -> !Tolerances.isIntegral(point.value(column)))
            .boxed()
            .sorted(Comparator.comparingDouble(column -> -fraction(point, column)))
            .toList();
    double sum = fractional.stream().mapToDouble(column -> fraction(point, column)).sum();
    List<List<Decision>> attempts =
        IntStream.of((int) Math.round(sum), fractional.size(), 0)
            .distinct()
            .mapToObj(raised -> fixings(point, Set.copyOf(fractional.subList(0, raised))))
            .toList();
    if (proposed.add(attempts.get(0).toString().hashCode())) {
      search.propose(attempts);
    }
  }

  private List<Decision> fixings(Point point, Set<Integer> raised) {
    List<Decision> fixings = new ArrayList<>();
    for (int column : integers) {
      double value = Tolerances.roundDown(point.value(column)) + (raised.contains(column) ? 1 : 0);
      fixings.add(new Decision.Bounds(column, value, value));
    }
    return fixings;
  }

  private static double fraction(Point point, int column) {
    return point.value(column) - Math.floor(point.value(column));
  }
}
