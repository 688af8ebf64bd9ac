package dev.recourse.stochastic.benders;

import dev.recourse.engine.tree.Cut;
import dev.recourse.stochastic.decomposition.MasterProblem;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The latest cuts on each θ and the latest feasibility cuts: what is known of the recourse. */
final class KnownCuts {
  /** Each step of the level method reads them all, so their number must not grow with the run. */
  private static final int MOST_CUTS = 3200;

  /** With many θ, each still keeps enough cuts to show where the last few rounds have been. */
  private static final int LEAST_PER_THETA = 25;

  private static final int MOST_PER_THETA = 200;

  final Deque<Cut> feasibility = new ArrayDeque<>();

  private final MasterProblem master;
  private final List<Deque<Cut>> byTheta;
  private long entries;

  KnownCuts(MasterProblem master) {
    this.master = master;
    byTheta = Stream.<Deque<Cut>>generate(ArrayDeque::new).limit(master.thetas()).toList();
  }

  /** Returns the number of terms in all the cuts. */
  long entries() {
    return entries;
  }

  void add(int theta, Cut cut) {
    add(
        byTheta.get(theta),
        cut,
        Math.max(LEAST_PER_THETA, Math.min(MOST_PER_THETA, MOST_CUTS / byTheta.size())));
  }

  void addFeasibilityCut(Cut cut) {
    add(feasibility, cut, MOST_CUTS);
  }

  /** Returns a lower bound on a group's cost at first-stage values. */
  double estimate(int group, double[] values) {
    return estimate(group, values, cut -> {});
  }

  /** Returns a lower bound on the cost of both stages, and names the cuts whose sum it is. */
  double totalCost(double[] values, Consumer<Cut> binding) {
    double cost = master.firstStageCost(column -> values[column]);
    for (int group = 0; group < master.groups(); group++) {
      cost += estimate(group, values, binding);
    }
    return cost;
  }

  private double estimate(int group, double[] values, Consumer<Cut> binding) {
    List<Cut> onGroup = new ArrayList<>();
    List<Cut> onBlocks = new ArrayList<>();
    double whole = highest(group, values, onGroup);
    double byBlock = master.blocks() == 0 ? Double.NEGATIVE_INFINITY : 0;
    for (int block = 0; block < master.blocks(); block++) {
      byBlock += highest(master.theta(group, block), values, onBlocks);
    }
    (byBlock > whole ? onBlocks : onGroup).forEach(binding);
    return Math.max(whole, byBlock);
  }

  /** Returns the most that a θ's floor or cuts say, and lists the cut that says so. */
  private double highest(int theta, double[] values, List<Cut> binding) {
    Cut highest = null;
    double most = master.leastCost(theta);
    for (Cut cut : byTheta.get(theta)) {
      double estimate = master.estimate(cut, values);
      if (estimate > most) {
        most = estimate;
        highest = cut;
      }
    }
    if (highest != null) {
      binding.add(highest);
    }
    return most;
  }

  private void add(Deque<Cut> cuts, Cut cut, int most) {
    if (cuts.size() >= most) {
      entries -= cuts.remove().terms().size();
    }
    cuts.add(cut);
    entries += cut.terms().size();
  }
}
