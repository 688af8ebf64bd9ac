package dev.recourse.engine.highs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpSolverContract;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.simplex.ResidentLp;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HighsLpTest extends LpSolverContract {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final int COLUMNS = 12;

  @Override
  protected LpSolver attach(LpModel model) {
    return new HighsLp(model);
  }

  /** On these seeds HiGHS 1.12 first calls a point optimal that is infeasible or costs too much. */
  @ParameterizedTest
  @ValueSource(ints = {1563, 2809, 3452, 5144, 6440})
  void roundingNoiseInCutsChangesNoOptimum(int seed) {
    try (LpSolver noisy = new HighsLp(master(seed, true));
        LpSolver clean = new ResidentLp(master(seed, false))) {
      for (int branch = 0; branch < 5; branch++) {
        assertThat(clean.solve()).isEqualTo(LpStatus.OPTIMAL);
        assertThat(noisy.solve()).isEqualTo(LpStatus.OPTIMAL);
        assertThat(noisy.objective()).isCloseTo(clean.objective(), withinPercentage(1e-6));
        noisy.model().setColumnBounds(branch, 1, 1);
        clean.model().setColumnBounds(branch, 1, 1);
      }
    }
  }

  /** Returns a Benders master with a budget. Its zero slopes may be blurred, as duals blur them. */
  private static LpModel master(int seed, boolean blurred) {
    Random random = new Random(seed);
    LpModel model = new LpModel();
    SparseVector.Builder budget = new SparseVector.Builder();
    for (int column = 0; column < COLUMNS; column++) {
      budget.add(model.addColumn(random.nextDouble(), 0, 100), 100 + random.nextInt(5000));
    }
    int theta = model.addColumn(1, 0, INFINITY);
    model.addRow(budget.build(), -INFINITY, 50_000);
    for (int cut = 0; cut < 12; cut++) {
      SparseVector.Builder terms = new SparseVector.Builder();
      for (int column = 0; column < COLUMNS; column++) {
        double noise = random.nextGaussian() * Math.pow(10, -11 + 2 * random.nextDouble());
        if (random.nextInt(5) == 0) {
          terms.add(column, Math.pow(10, 4 * random.nextDouble()));
        } else if (random.nextInt(4) == 0 && blurred) {
          terms.add(column, noise);
        }
      }
      model.addRow(terms.add(theta, 1).build(), 1e3 + 1e5 * random.nextDouble(), INFINITY);
    }
    return model;
  }
}
