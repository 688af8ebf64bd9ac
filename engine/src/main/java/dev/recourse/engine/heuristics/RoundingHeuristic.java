package dev.recourse.engine.heuristics;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.tree.BranchingDecision;
import dev.recourse.engine.tree.Heuristic;
import dev.recourse.engine.tree.LpPoint;
import dev.recourse.engine.tree.SearchContext;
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
 * keeps the sum of the values, by rounding the largest fractions up. If that is infeasible, it
 * rounds all up, and then all down. A point is proposed once.
 */
public final class RoundingHeuristic implements Heuristic {
  private static final int NODES_BETWEEN = 20;

  private final int[] integers;
  private final Set<Integer> proposed = new HashSet<>();
  private long nextNode;

  public RoundingHeuristic(BitSet integers) {
    this.integers = integers.stream().toArray();
  }

  @Override
  public String name() {
    return "rounding";
  }

  @Override
  public void improve(LpPoint point, SearchContext search) {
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
    List<List<BranchingDecision>> attempts =
        IntStream.of((int) Math.round(sum), fractional.size(), 0)
            .distinct()
            .mapToObj(raised -> fixings(point, Set.copyOf(fractional.subList(0, raised))))
            .toList();
    if (proposed.add(attempts.get(0).toString().hashCode())) {
      search.propose(attempts);
    }
  }

  private List<BranchingDecision> fixings(LpPoint point, Set<Integer> raised) {
    List<BranchingDecision> fixings = new ArrayList<>();
    for (int column : integers) {
      double value = Tolerances.roundDown(point.value(column)) + (raised.contains(column) ? 1 : 0);
      fixings.add(new BranchingDecision.Bounds(column, value, value));
    }
    return fixings;
  }

  private static double fraction(LpPoint point, int column) {
    return point.value(column) - Math.floor(point.value(column));
  }
}
