package dev.recourse.problems.arcs.pricing;

import dev.recourse.engine.tree.PricedColumn;
import dev.recourse.problems.arcs.cuts.RankOneCut;
import dev.recourse.problems.arcs.streets.DeadheadWalks;
import java.util.List;

/** What each part of a route adds to its reduced cost. */
public final class ReducedCostParts {
  static final ReducedCostParts NONE =
      new ReducedCostParts(0, new double[0], new double[0], List.of(), new double[0]);

  /** The cost of using a vehicle at all. */
  final double start;

  /** By task. */
  final double[] serving;

  /** By street; never negative. */
  final double[] deadheading;

  final List<RankOneCut> cuts;

  /** By cut: the cost of each unit of a route's coefficient in it; never negative. */
  final double[] penalties;

  public ReducedCostParts(
      double start,
      double[] serving,
      double[] deadheading,
      List<RankOneCut> cuts,
      double[] penalties) {
    this.start = start;
    this.serving = serving;
    this.deadheading = deadheading;
    this.cuts = cuts;
    this.penalties = penalties;
  }

  double[] byStep() {
    double[] byStep = new double[2 * deadheading.length];
    for (int street = 0; street < deadheading.length; street++) {
      byStep[DeadheadWalks.step(street, false)] = deadheading[street];
      byStep[DeadheadWalks.step(street, true)] = street < serving.length ? serving[street] : 0;
    }
    return byStep;
  }

  public double of(PricedColumn column) {
    double cost = start;
    for (int step : column.tag()) {
      cost += (DeadheadWalks.serves(step) ? serving : deadheading)[DeadheadWalks.street(step)];
    }
    for (int cut = 0; cut < penalties.length; cut++) {
      cost += penalties[cut] * cuts.get(cut).coefficient(column);
    }
    return cost;
  }

  ReducedCostParts withoutCuts() {
    return new ReducedCostParts(start, serving, deadheading, List.of(), new double[0]);
  }
}
