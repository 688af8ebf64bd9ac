package dev.recourse.problems.arcs.search;

import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import java.util.stream.IntStream;

/**
 * Keeps the tasks' dual values in a box, so that they swing less (du Merle and others, 1999). The
 * master may serve a task a little less or more than once, at the price of the box's edge. That is
 * a relaxation, so bounds stay valid, and an optimum that does neither is one of the master itself.
 */
final class BoxStabilisation {
  /** How far from once a task may be served. It is small, so that duals can leave the box. */
  private static final double LEEWAY = 0.1;

  /** Half of the box's width, as a share of a street's mean cost. */
  private static final double RADIUS = 0.1;

  private static final double WIDENING = 1.2;
  private static final double ZERO = 1e-7;

  private final int tasks;
  private final int first;
  private final double least;
  private final double most;
  private double radius;

  /** The box's columns start at {@code first}, and the tasks' rows at zero. */
  BoxStabilisation(StreetNetwork streets, int first) {
    this.first = first;
    tasks = streets.tasks;
    most = 4 * streets.mostCost() + 2;
    least = Math.max(1e-9 * most, RADIUS * streets.meanCost());
    radius = least;
  }

  /** Adds the box's columns, centred on zero, where the master's bound is that of its cuts. */
  void addTo(LpModel lp) {
    for (int column = 0; column < 2 * tasks; column++) {
      lp.addColumn(
          radius, 0, LEEWAY, SparseVector.EMPTY.with(column / 2, column % 2 == 0 ? 1 : -1));
    }
  }

  /** Returns by how much the LP's optimum misses serving each task once. */
  double miss(SearchContext search) {
    double miss = 0;
    for (int column = first; column < first + 2 * tasks; column++) {
      miss += search.lp().value(column) > ZERO ? search.lp().value(column) : 0;
    }
    return miss;
  }

  /** Centres the box on the duals. Unless {@code fresh}, it widens, so that the moves end. */
  void move(boolean fresh, SearchContext search) {
    radius = fresh ? least : Math.min(most, radius * WIDENING);
    double[] centre = IntStream.range(0, tasks).mapToDouble(search.lp()::dual).toArray();
    for (int task = 0; task < tasks; task++) {
      search.reprice(first + 2 * task, radius + centre[task]);
      search.reprice(first + 2 * task + 1, radius - centre[task]);
    }
  }
}
