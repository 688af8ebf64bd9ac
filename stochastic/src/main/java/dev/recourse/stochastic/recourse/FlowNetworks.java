package dev.recourse.stochastic.recourse;

import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.SparseVector;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The parts of a recourse that are flow networks, such as each commodity of a design model. Their
 * rows are equations that conserve flow, and less flow on an arc harms no other row.
 *
 * <p>If no arc has a negative cost, flow round a cycle can be taken away. Some optimum then carries
 * no more on any arc than the network's whole supply, which no single row shows.
 */
final class FlowNetworks {
  /** An arc that gains or loses more than rounding makes its network no network. */
  private static final double CONSERVED = 1e-14;

  /** A limit is loosened by this share, to allow for rounding. */
  private static final double MARGIN = 1e-9;

  /** Its nodes and their factors, and its arcs with the flow that one unit of each carries. */
  private record Network(SparseVector nodes, SparseVector arcs) {}

  private final SecondStageLp stage;
  private final LpModel lp;
  private final List<Network> networks = new ArrayList<>();

  /** Finds the networks of a recourse whose matrix is the same in all scenarios. */
  FlowNetworks(SecondStageLp stage) {
    this.stage = stage;
    lp = stage.lp;
    List<List<Integer>> equations =
        Stream.<List<Integer>>generate(ArrayList::new).limit(lp.columns()).toList();
    BitSet isNoArc = new BitSet();
    for (int row = 0; row < stage.technology.rows() && stage.hasFixedRecourse; row++) {
      for (int entry = 0; entry < lp.entries(row); entry++) {
        int column = lp.entryColumn(row, entry);
        double value = lp.entryValue(row, entry);
        if (value != 0 && isNode(row)) {
          equations.get(column).add(row);
        } else if (value != 0 && stage.hasSide(row, value < 0)) {
          isNoArc.set(column);
        }
      }
    }
    double[] factors = new double[stage.technology.rows()];
    for (int row = 0; row < factors.length && stage.hasFixedRecourse; row++) {
      if (factors[row] == 0 && isNode(row)) {
        explore(row, factors, equations, isNoArc).ifPresent(networks::add);
      }
    }
  }

  /**
   * Lowers each arc's upper end to what the supply of its network in the loaded scenario allows.
   */
  void narrow(double[] upper) {
    for (Network network : networks) {
      double supply = supply(network);
      for (int k = 0; k < network.arcs.size() && Double.isFinite(supply); k++) {
        int arc = network.arcs.index(k);
        upper[arc] = Math.min(upper[arc], (1 + MARGIN) * supply / network.arcs.value(k));
      }
    }
  }

  /** Returns the flow that must cross the network, or infinity if a cycle may be of use. */
  private double supply(Network network) {
    for (int k = 0; k < network.arcs.size(); k++) {
      int arc = network.arcs.index(k);
      if (lp.cost(arc) < 0 || lp.lower(arc) != 0) {
        return Double.POSITIVE_INFINITY;
      }
    }
    // Arcs with one end lead to the outside, which makes up the difference between the two.
    double supply = 0;
    double demand = 0;
    for (int k = 0; k < network.nodes.size(); k++) {
      double side = network.nodes.value(k) * stage.unshiftedBound(network.nodes.index(k), true);
      supply += Math.max(side, 0);
      demand -= Math.min(side, 0);
    }
    return Math.max(supply, demand);
  }

  private boolean isNode(int row) {
    return stage.isEquation(row) && stage.technology.entries(row) == 0;
  }

  /** Scales the equations that are connected to one, so that each arc's two entries cancel. */
  private Optional<Network> explore(
      int first, double[] factors, List<List<Integer>> equations, BitSet isNoArc) {
    Map<Integer, Double> nodes = new TreeMap<>();
    Map<Integer, Double> arcs = new TreeMap<>();
    Deque<Integer> waiting = new ArrayDeque<>(List.of(first));
    factors[first] = 1;
    boolean holds = true;
    while (!waiting.isEmpty()) {
      int row = waiting.remove();
      nodes.put(row, factors[row]);
      for (int entry = 0; entry < lp.entries(row); entry++) {
        int column = lp.entryColumn(row, entry);
        double flow = factors[row] * lp.entryValue(row, entry);
        if (lp.entryValue(row, entry) == 0 || arcs.put(column, Math.abs(flow)) != null) {
          continue;
        }
        holds &=
            !isNoArc.get(column) && !stage.integer[column] && equations.get(column).size() <= 2;
        for (int other : equations.get(column)) {
          double factor = other == row ? factors[row] : -flow / lp.coefficient(other, column);
          if (factors[other] == 0) {
            // Along a chain of gains the factors could leave the range of a double.
            boolean usable = Math.abs(Math.getExponent(factor)) < Double.MAX_EXPONENT / 2;
            factors[other] = usable ? factor : 1;
            waiting.add(other);
          }
          holds &= Math.abs(factors[other] - factor) <= CONSERVED * Math.abs(factors[other]);
        }
      }
    }
    return holds ? Optional.of(new Network(packed(nodes), packed(arcs))) : Optional.empty();
  }

  private static SparseVector packed(Map<Integer, Double> values) {
    SparseVector.Builder packed = new SparseVector.Builder();
    values.forEach(packed::add);
    return packed.build();
  }
}
