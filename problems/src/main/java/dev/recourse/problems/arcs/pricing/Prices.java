package dev.recourse.problems.arcs.pricing;

import dev.recourse.engine.tree.Column;
import dev.recourse.problems.arcs.cuts.RankOne;
import dev.recourse.problems.arcs.streets.Walks;
import java.util.List;

/** What each part of a route adds to its reduced cost. */
public final class Prices {
  static final Prices NONE = new Prices(0, new double[0], new double[0], List.of(), new double[0]);

  /** For the vehicle. */
  final double start;

  /** By task. */
  final double[] serving;

  /** By street; never negative. */
  final double[] deadheading;

  final List<RankOne> cuts;

  /** By cut: for each count; never negative. */
  final double[] fines;

  public Prices(
      double start, double[] serving, double[] deadheading, List<RankOne> cuts, double[] fines) {
    this.start = start;
    this.serving = serving;
    this.deadheading = deadheading;
    this.cuts = cuts;
    this.fines = fines;
  }

  double[] byStep() {
    double[] byStep = new double[2 * deadheading.length];
    for (int street = 0; street < deadheading.length; street++) {
      byStep[Walks.step(street, false)] = deadheading[street];
      byStep[Walks.step(street, true)] = street < serving.length ? serving[street] : 0;
    }
    return byStep;
  }

  public double of(Column column) {
    double cost = start;
    for (int step : column.tag()) {
      cost += (Walks.serves(step) ? serving : deadheading)[Walks.street(step)];
    }
    for (int cut = 0; cut < fines.length; cut++) {
      cost += fines[cut] * cuts.get(cut).coefficient(column);
    }
    return cost;
  }

  Prices withoutCuts() {
    return new Prices(start, serving, deadheading, List.of(), new double[0]);
  }
}
