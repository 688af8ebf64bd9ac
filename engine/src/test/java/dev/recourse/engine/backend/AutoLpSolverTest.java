package dev.recourse.engine.backend;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.engine.lp.Certificates;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpSolverContract;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.RandomLps;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.simplex.UnverifiedAnswer;
import java.lang.reflect.Proxy;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The contract, run with a resident simplex that fails to verify every third answer. */
class AutoLpSolverTest extends LpSolverContract {
  private int solves;

  @Override
  protected LpSolver attach(LpModel model) {
    return new AutoLpSolver(model, false, this::unreliable);
  }

  private LpSolver unreliable(LpSolver resident) {
    return (LpSolver)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {LpSolver.class},
            (proxy, method, arguments) -> {
              if (method.getName().equals("solve") && ++solves % 3 == 0) {
                throw new UnverifiedAnswer("on purpose");
              }
              return method.invoke(resident, arguments);
            });
  }

  /** Fills an empty model with columns that each have a row of their own. */
  private static LpModel diagonal(LpModel model, int size) {
    for (int k = 0; k < size; k++) {
      model.addColumn(1, 0, 9);
      model.addRow(new SparseVector.Builder().add(k, 1).build(), 2, 9);
    }
    return model;
  }

  @Test
  void countsFallbacksAndComesBack() {
    try (LpSolver solver = attach(RandomLps.BOXED.create(new Random(1)))) {
      for (int round = 0; round < 8; round++) {
        Certificates.assertProven(solver, solver.solve());
      }
      assertThat(solver.fallbacks()).isEqualTo(2);
    }
  }

  @Test
  void anUnverifiedLpThatIsNotTinyGoesToHighsAndComesBack() {
    try (LpSolver solver = attach(diagonal(new LpModel(), 200))) {
      for (int round = 0; round < 7; round++) {
        Certificates.assertProven(solver, solver.solve());
      }
      assertThat(solves).as("solves by the resident simplex").isEqualTo(5);
    }
  }

  @Test
  void workKeepsRisingAsTheBackEndChanges() {
    for (int size : new int[] {2, 200}) {
      try (LpSolver solver = attach(diagonal(new LpModel(), size))) {
        for (int round = 0; round < 7; round++) {
          long before = solver.work();
          solver.solve();
          assertThat(solver.work()).isGreaterThan(before);
        }
        assertThat(solver.fallbacks()).isPositive();
      }
    }
  }

  @Test
  void handsAGrownLpToHighs() {
    LpModel model = new LpModel();
    try (LpSolver solver = attach(model)) {
      solver.solve();
      int size = 100_001;
      diagonal(model, size);
      assertThat(solver.solve()).isEqualTo(LpStatus.OPTIMAL);
      assertThat(solver.objective()).isEqualTo(2.0 * size);
      assertThat(solves).as("solves by the resident simplex").isEqualTo(1);
    }
  }
}
