package dev.recourse.engine.tree;

import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.Basis;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.mip.PseudoCosts;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Reliability branching (Achterberg, Koch and Martin, 2005): pseudo-costs, started off by strong
 * branching. A probe only scores a column, so it need not be priced or separated.
 */
final class ReliabilityBranching {
  private static final int RELIABLE = 4;
  private static final int PROBED_COLUMNS = 10;
  private static final int PROBE_PIVOTS = 100;
  private static final double PRUNED_GAIN = 1e12;

  /** Where a pivot is slow, probes could otherwise keep the tree at its first few nodes. */
  private static final double PROBE_SHARE = 0.5;

  private final LpSolver lp;
  private final LpModel model;
  private final int[] integers;
  private final PseudoCosts pseudoCosts;

  /** Each column's largest coefficient before any cut, since cuts need not hold exactly. */
  private final double[] leverage;

  private final OrbitalBranching orbits;

  /** The columns that are 0 or 1 in the whole search. */
  private final BitSet binaries = new BitSet();

  /** Whether probes may take only a share of the LP's work, and how much they have taken. */
  private final boolean rationed;

  private long probeWork;

  ReliabilityBranching(LpSolver lp, BitSet integers, List<Symmetry> symmetries, boolean rationed) {
    orbits = new OrbitalBranching(symmetries);
    this.rationed = rationed;
    this.lp = lp;
    this.integers = integers.stream().toArray();
    model = lp.model();
    integers.stream()
        .filter(column -> model.lower(column) == 0 && model.upper(column) == 1)
        .forEach(binaries::set);
    leverage = IntStream.range(0, model.columns()).mapToDouble(model::leverage).toArray();
    pseudoCosts = new PseudoCosts(model.columns());
  }

  boolean isIntegral(LpPoint point) {
    for (int column : integers) {
      if (!Tolerances.isIntegral(point.value(column), leverage[column])) {
        return false;
      }
    }
    return true;
  }

  /** Returns the point with its integer columns exactly integral. */
  FeasibleSolution rounded(LpPoint point) {
    double[] values = point.values();
    double objective = point.objective();
    for (int column : integers) {
      objective += model.cost(column) * (Math.rint(values[column]) - values[column]);
      values[column] = Math.rint(values[column]);
    }
    return new FeasibleSolution(SparseVector.of(values), objective);
  }

  /** Updates the pseudo-costs from a node's first LP value, while it has its parent's bound. */
  void learn(Node node, double objective) {
    if (node.branchedColumn >= 0) {
      pseudoCosts.record(node.branchedColumn, node.branchedDistance, objective - node.bound);
      node.branchedColumn = -1;
    }
  }

  /** Splits a node on a fractional column. */
  List<Node> branch(Node node, LpPoint point, StopSignal stop) {
    List<Integer> candidates = new ArrayList<>();
    for (int column : integers) {
      if (!Tolerances.isIntegral(point.value(column), leverage[column])) {
        candidates.add(column);
      }
    }
    Optional<List<Node>> byCount =
        orbits.byCount(
            node, point, candidates.stream().mapToInt(Integer::intValue).filter(binaries::get));
    if (byCount.isPresent()) {
      return byCount.get();
    }
    candidates.sort(
        Comparator.comparingDouble(column -> -pseudoCosts.score(column, point.value(column))));
    int best = candidates.get(0);
    double bestScore = -1;
    int probed = 0;
    for (int column : candidates) {
      double score = pseudoCosts.score(column, point.value(column));
      if (candidates.size() > 1
          && pseudoCosts.observations(column) < RELIABLE
          && probed++ < PROBED_COLUMNS
          && mayProbe(node)
          && !stop.isRaised()) {
        long before = lp.work();
        score = PseudoCosts.scoreOfGains(probe(point, column, false), probe(point, column, true));
        probeWork += lp.work() - before;
      }
      if (score > bestScore) {
        bestScore = score;
        best = column;
      }
    }
    double value = point.value(best);
    List<Node> children = orbits.split(node, best, Math.floor(value));
    for (int side = 0; side < 2; side++) {
      children.get(side).branchedColumn = best;
      children.get(side).branchedDistance = Math.floor(value) + side - value;
    }
    return value - Math.floor(value) < 0.5 ? children : List.of(children.get(1), children.get(0));
  }

  /**
   * Splits a node with an integral point: on the column that rounding moves most, or else on its
   * narrowest open column, if it has one.
   */
  List<Node> branchAround(Node node, LpPoint point, IntPredicate deciding) {
    int best = -1;
    double furthest = 0;
    for (int column : integers) {
      double distance = Math.abs(point.value(column) - Math.rint(point.value(column)));
      if (distance > furthest) {
        furthest = distance;
        best = column;
      }
    }
    return best >= 0
        ? orbits.split(node, best, Math.floor(point.value(best)))
        : branchNear(node, point::value, deciding);
  }

  /** Splits a node on its narrowest open column, if it has one, next to a value within bounds. */
  List<Node> branchNear(Node node, IntToDoubleFunction values, IntPredicate deciding) {
    int best = -1;
    for (int column : integers) {
      if (deciding.test(column) && range(column) > 0 && (best < 0 || range(column) < range(best))) {
        best = column;
      }
    }
    if (best < 0) {
      return List.of();
    }
    double value = Math.rint(values.applyAsDouble(best));
    return orbits.split(node, best, value < model.upper(best) ? value : value - 1);
  }

  private boolean mayProbe(Node node) {
    return !rationed || (!node.isTrial && probeWork <= PROBE_SHARE * (double) lp.work());
  }

  private double range(int column) {
    return model.upper(column) - model.lower(column);
  }

  /** Returns how far the LP's value rises on one side of the column. */
  private double probe(LpPoint point, int column, boolean up) {
    double lower = model.lower(column);
    double upper = model.upper(column);
    double edge = up ? Math.ceil(point.value(column)) : Math.floor(point.value(column));
    Basis basis = lp.basis();
    model.setColumnBounds(column, up ? edge : lower, up ? upper : edge);
    double gain = PRUNED_GAIN;
    try {
      if (lp.solve(Double.POSITIVE_INFINITY, PROBE_PIVOTS) != LpStatus.INFEASIBLE) {
        gain = lp.objective() - point.objective();
        pseudoCosts.record(column, edge - point.value(column), gain);
      }
    } catch (NumericalFailure unverified) {
      gain = 0;
    }
    model.setColumnBounds(column, lower, upper);
    lp.setBasis(basis);
    return gain;
  }
}
