package dev.recourse.stochastic.benders;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.engine.highs.HighsLp;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.SparseVector;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ProjectionTest {
  private static final int SIZE = 8;

  /**
   * A point p is the nearest to c if no point x of the polyhedron has (p − c)·x below (p − c)·p.
   */
  @Test
  void endsAtThePointThatAnLpProvesNearest() {
    Random random = new Random(1);
    int empty = 0;
    for (int trial = 0; trial < 200; trial++) {
      LpModel polyhedron = new LpModel();
      for (int column = 0; column < SIZE; column++) {
        polyhedron.addColumn(0, -1e6, 1e6);
      }
      for (int row = 0; row < 20; row++) {
        polyhedron.addRow(
            SparseVector.of(random.ints(SIZE, -2, 3).asDoubleStream().toArray()),
            random.nextDouble(-4, 3),
            Double.POSITIVE_INFINITY);
      }
      double[] from = random.doubles(SIZE, -5, 5).toArray();
      Projection projection = new Projection(from);
      boolean found = project(projection, polyhedron);
      double[] point = projection.point;
      double value = 0;
      for (int column = 0; column < SIZE && found; column++) {
        polyhedron.setCost(column, point[column] - from[column]);
        value += polyhedron.cost(column) * point[column];
      }
      try (LpSolver lp = new HighsLp(polyhedron)) {
        assertThat(lp.solve()).isEqualTo(found ? LpStatus.OPTIMAL : LpStatus.INFEASIBLE);
        assertThat(found ? lp.objective() - value : 0).isBetween(-1e-4, 1e-4);
      }
      empty += found ? 0 : 1;
    }
    assertThat(empty).isBetween(1, 190);
  }

  private static boolean project(Projection projection, LpModel polyhedron) {
    for (int row = 0; row < polyhedron.rows(); row++) {
      double shortfall = polyhedron.rowLower(row) - polyhedron.activity(row, projection.point);
      if (shortfall > 1e-9) {
        return projection.impose(polyhedron.row(row).dense(SIZE), shortfall)
            && project(projection, polyhedron);
      }
    }
    return true;
  }
}
