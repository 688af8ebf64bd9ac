package dev.recourse.engine.simplex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.engine.lp.Basis;
import dev.recourse.engine.lp.Certificates;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpSolverContract;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.RandomLps;
import dev.recourse.engine.lp.SparseVector;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LpReshapingTest extends LpSolverContract {
  @Override
  protected LpSolver attach(LpModel model) {
    return new ResidentLp(model, false, true);
  }

  @Test
  void removingWhatTheOptimumDoesNotUseCostsNoPivot() {
    Random random = new Random(1);
    int removals = 0;
    for (int trial = 0; trial < 200; trial++) {
      LpModel model = RandomLps.BOXED.create(random);
      try (LpSolver solver = attach(model)) {
        solver.solve();
        model.addColumn(1e4, 0, 1, SparseVector.of(random.doubles(model.rows()).toArray()));
        solver.solve();
        double objective = solver.objective();
        BitSet rows = new BitSet();
        IntStream.range(0, model.rows())
            .filter(row -> solver.basis().states().get(model.columns() + row) == Basis.State.BASIC)
            .forEach(rows::set);
        BitSet columns = new BitSet();
        IntStream.range(0, model.columns())
            .filter(column -> solver.value(column) == 0 && solver.reducedCost(column) != 0)
            .forEach(columns::set);
        long pivots = solver.iterations();
        model.removeColumns(columns);
        model.removeRows(rows);
        assertThat(solver.solve()).isEqualTo(LpStatus.OPTIMAL);
        assertThat(solver.iterations()).isEqualTo(pivots);
        Certificates.assertClose(solver.objective(), objective);
        removals += Math.min(rows.cardinality(), columns.cardinality());
      }
    }
    assertThat(removals).isGreaterThan(100);
  }
}
