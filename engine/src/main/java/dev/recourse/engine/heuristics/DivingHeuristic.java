package dev.recourse.engine.heuristics;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.tree.BranchingDecision;
import dev.recourse.engine.tree.Heuristic;
import dev.recourse.engine.tree.LpPoint;
import dev.recourse.engine.tree.SearchContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * Fractional diving: rounds up the column that is closest below an integer, has the LP solved
 * again, and repeats until the point is integral. If the LP is infeasible, that column is rounded
 * down instead. It runs at the root, and again once the tree has doubled and is large beside the
 * dives.
 */
public final class DivingHeuristic implements Heuristic {
  /** The tree gets this many nodes for each step of a dive. */
  private static final int NODES_A_STEP = 10;

  /** Columns this close below an integer are rounded up together. */
  private static final double NEARLY = 0.1;

  /** One in this many fractional columns is rounded at a step, so a wide point takes few steps. */
  private static final int FRACTIONAL_PER_ROUNDING = 20;

  private final int[] integers;
  private long steps;
  private long lastStart;

  public DivingHeuristic(BitSet integers) {
    this.integers = integers.stream().toArray();
  }

  @Override
  public String name() {
    return "diving";
  }

  @Override
  public void improve(LpPoint point, SearchContext search) {
    if (!point.isTrial()) {
      long nodes = search.progress().nodes();
      if (nodes < Math.max(2 * lastStart, steps * NODES_A_STEP)) {
        return;
      }
      lastStart = nodes;
    }
    int closest = -1;
    List<BranchingDecision> nearly = new ArrayList<>();
    List<Integer> fractional = new ArrayList<>();
    for (int column : integers) {
      if (!Tolerances.isIntegral(point.value(column))) {
        fractional.add(column);
        closest =
            closest < 0 || shortfall(point, column) < shortfall(point, closest) ? column : closest;
        if (shortfall(point, column) <= NEARLY) {
          nearly.add(up(point, column));
        }
      }
    }
    if (closest < 0) {
      return;
    }
    steps++;
    List<List<BranchingDecision>> attempts = new ArrayList<>();
    if (nearly.size() > 1) {
      attempts.add(nearly);
    }
    int batch = fractional.size() / FRACTIONAL_PER_ROUNDING;
    if (batch > Math.max(1, nearly.size())) {
      fractional.sort(Comparator.comparingDouble(column -> shortfall(point, column)));
      attempts.add(0, fractional.stream().limit(batch).map(column -> up(point, column)).toList());
    }
    attempts.add(List.of(up(point, closest)));
    attempts.add(
        List.of(
            new BranchingDecision.Bounds(
                closest, Double.NEGATIVE_INFINITY, Math.floor(point.value(closest)))));
    search.propose(attempts);
  }

  private static double shortfall(LpPoint point, int column) {
    return Math.ceil(point.value(column)) - point.value(column);
  }

  private static BranchingDecision up(LpPoint point, int column) {
    return new BranchingDecision.Bounds(
        column, Math.ceil(point.value(column)), Double.POSITIVE_INFINITY);
  }
}
