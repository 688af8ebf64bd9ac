package dev.recourse.engine.simplex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.engine.highs.HighsLp;
import dev.recourse.engine.lp.Basis;
import dev.recourse.engine.lp.Certificates;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.SparseVector;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Everything that the dense inverse must do, and LPs large enough for sparse factors to matter. */
class SparseBasisTest extends ResidentLpTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @Override
  protected LpSolver attach(LpModel model) {
    return new ResidentLp(model, true, false);
  }

  @Override
  BasisFactor factor(ScaledLp lp) {
    return new SparseBasis(lp);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 30})
  void agreesWithHighsAsRightSidesCostsAndCutsChange(int entriesPerColumn) {
    Random random = new Random(entriesPerColumn);
    LpModel model = covering(random, 600 / (1 + entriesPerColumn / 10), entriesPerColumn);
    int ownRows = model.rows();
    try (LpSolver sparse = attach(model);
        LpSolver highs = new HighsLp(model.copy())) {
      for (int round = 0; round < 12; round++) {
        assertThat(sparse.solve()).isEqualTo(highs.solve()).isEqualTo(LpStatus.OPTIMAL);
        Certificates.assertProven(sparse, LpStatus.OPTIMAL);
        Certificates.assertClose(sparse.objective(), highs.objective());
        long seed = random.nextLong();
        edit(model, round, ownRows, new Random(seed));
        edit(highs.model(), round, ownRows, new Random(seed));
      }
    }
  }

  @Test
  void aSavedBasisComesBackWithItsWeights() {
    Random random = new Random(5);
    LpModel model = covering(random, 300, 3);
    try (LpSolver first = attach(model);
        LpSolver second = attach(model.copy())) {
      first.solve();
      second.solve(INFINITY, 1);
      Basis saved = first.basis();
      second.setBasis(Basis.decode(saved.codes(), saved.weights()).orElseThrow());
      long before = second.iterations();
      second.solve();
      assertThat(second.iterations()).isEqualTo(before);
      assertThat(second.basis().weights()).isEqualTo(saved.weights());
      assertWeightsAreExact(model);
    }
  }

  /** The recurrence must give the squared lengths of the rows of the inverse. */
  private static void assertWeightsAreExact(LpModel model) {
    ScaledLp scaled = new ScaledLp(model);
    scaled.load();
    DualSimplex simplex = new DualSimplex(model, scaled, new SparseBasis(scaled));
    simplex.solution.startFrom(0);
    simplex.basis.factor(new boolean[scaled.variables()]);
    simplex.costsChanged();
    simplex.solve(INFINITY, Integer.MAX_VALUE);
    for (int place = 0; place < scaled.rows; place++) {
      double updated = simplex.basis.weight[place];
      simplex.basis.readRow(place);
      assertThat(updated / simplex.basis.row.squaredLength()).isBetween(0.999, 1.001);
    }
  }

  @Test
  void newCostsAreMetByThePrimalSimplexInAFewPivots() {
    Random random = new Random(6);
    LpModel model = covering(random, 300, 3);
    try (LpSolver solver = attach(model)) {
      solver.solve();
      long cold = solver.iterations();
      for (int column = 0; column < 10; column++) {
        model.setCost(column, model.cost(column) / 2);
      }
      Certificates.assertProven(solver, solver.solve());
      assertThat(solver.iterations() - cold).isBetween(1L, cold / 2);
    }
  }

  @Test
  void staysRightOnANetworkWhoseFlowsCostNothing() {
    Random random = new Random(7);
    int nodes = 200;
    LpModel model = new LpModel();
    for (int node = 0; node < nodes; node++) {
      model.addRow(SparseVector.EMPTY, 0, 0);
      model.addColumn(1 + random.nextInt(3), 0, INFINITY, SparseVector.EMPTY.with(node, 1));
    }
    for (int arc = 0; arc < 3 * nodes; arc++) {
      int from = random.nextInt(nodes);
      int to = (from + 1 + random.nextInt(nodes - 1)) % nodes;
      model.addColumn(0, -3, 3, SparseVector.EMPTY.with(from, -1).with(to, 1));
    }
    try (LpSolver solver = attach(model)) {
      for (int round = 0; round < 30; round++) {
        for (int node = 0; node < nodes; node++) {
          double demand = 10 * random.nextDouble();
          model.setRowBounds(node, demand, demand);
        }
        assertThat(solver.solve(INFINITY, 50)).isIn(LpStatus.OPTIMAL, LpStatus.ITERATION_LIMIT);
        assertThat(solver.solve()).isEqualTo(LpStatus.OPTIMAL);
        Certificates.assertProven(solver, LpStatus.OPTIMAL);
      }
    }
  }

  private static void edit(LpModel model, int round, int ownRows, Random random) {
    if (round % 4 == 3) {
      model.removeRowsFrom(Math.max(ownRows, model.rows() - 7));
    }
    for (int change = 0; change < 10; change++) {
      switch (round % 4) {
        case 0 -> model.setRowBounds(random.nextInt(ownRows), random.nextDouble(20), INFINITY);
        case 1 -> model.setCost(random.nextInt(model.columns()), random.nextDouble(0.1, 10));
        case 2 ->
            model.addRow(
                SparseVector.of(random.doubles(model.columns()).toArray()), 2 * ownRows, INFINITY);
        default -> model.setColumnBounds(ownRows + random.nextInt(ownRows), 0, 0);
      }
    }
  }

  private static LpModel covering(Random random, int rows, int entriesPerColumn) {
    LpModel model = new LpModel();
    for (int row = 0; row < rows; row++) {
      model.addRow(SparseVector.EMPTY, random.nextDouble(5, 10), INFINITY);
    }
    for (int column = 0; column < 3 * rows; column++) {
      SparseVector entries = SparseVector.EMPTY.with(column % rows, random.nextDouble(1, 5));
      for (int entry = 1; entry < entriesPerColumn; entry++) {
        entries = entries.with(random.nextInt(rows), random.nextDouble(1, 5));
      }
      model.addColumn(random.nextDouble(1, 10), 0, column < 2 * rows ? INFINITY : 1, entries);
    }
    return model;
  }
}
