package dev.recourse.engine.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What every LP back end must do. */
public abstract class LpSolverContract {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  protected abstract LpSolver attach(LpModel model);

  private static LpModel carpenter() {
    LpModel model = new LpModel();
    model.addColumn(-3, 0, INFINITY);
    model.addColumn(-2, 0, INFINITY);
    model.addRow(SparseVector.of(1, 1), -INFINITY, 4);
    model.addRow(SparseVector.of(2, 1), -INFINITY, 6);
    return model;
  }

  @Test
  void solvesAnLpWorkedByHand() {
    try (LpSolver solver = attach(carpenter())) {
      assertThat(solver.solve()).isEqualTo(LpStatus.OPTIMAL);
      assertThat(
              new double[] {solver.objective(), solver.value(0), solver.value(1), solver.dual(0)})
          .containsExactly(new double[] {-10, 2, 2, -1}, within(1e-9));
    }
  }

  @Test
  void tellsUnboundedFromInfeasible() {
    LpModel model = carpenter();
    model.addColumn(-1, 0, INFINITY);
    try (LpSolver solver = attach(model)) {
      assertThat(solver.solve()).isEqualTo(LpStatus.UNBOUNDED);
      model.addRow(SparseVector.of(1, 1), 5, INFINITY);
      assertThat(solver.solve()).isEqualTo(LpStatus.INFEASIBLE);
    }
  }

  @Test
  void solvesModelsWithNoColumns() {
    LpModel model = new LpModel();
    try (LpSolver solver = attach(model)) {
      assertThat(solver.solve()).isEqualTo(LpStatus.OPTIMAL);
      model.addRow(SparseVector.EMPTY, 1, 2);
      assertThat(solver.solve()).isEqualTo(LpStatus.INFEASIBLE);
    }
  }

  @ParameterizedTest
  @EnumSource
  void provesItsAnswers(RandomLps kind) {
    Random random = new Random(1);
    for (int trial = 0; trial < 150; trial++) {
      try (LpSolver solver = attach(kind.create(random))) {
        Certificates.assertProven(solver, solver.solve());
      }
    }
  }

  @Test
  void followsEditsOfEveryKind() {
    Random random = new Random(2);
    for (int trial = 0; trial < 60; trial++) {
      try (LpSolver solver = attach(RandomLps.BOXED.create(random))) {
        for (int edit = 0; edit < 25; edit++) {
          RandomLps.edit(solver.model(), random.nextLong());
          if (random.nextBoolean()) {
            Certificates.assertProven(solver, solver.solve());
          }
        }
      }
    }
  }

  @Test
  void stopsAtACutoffOnlyBelowTheOptimum() {
    Random random = new Random(3);
    int stopped = 0;
    for (int trial = 0; trial < 200; trial++) {
      try (LpSolver solver = attach(RandomLps.BOXED.create(random))) {
        double cutoff = random.nextInt(100) - 80;
        if (solver.solve(cutoff, Integer.MAX_VALUE) == LpStatus.CUTOFF) {
          stopped++;
          double bound = solver.objective();
          assertThat(solver.solve()).isEqualTo(LpStatus.OPTIMAL);
          assertThat(bound).isBetween(cutoff, solver.objective() + 1e-7);
        }
      }
    }
    assertThat(stopped).isPositive();
  }

  @Test
  void carriesOnAfterAnIterationLimit() {
    Random random = new Random(4);
    int paused = 0;
    for (int trial = 0; trial < 50; trial++) {
      try (LpSolver solver = attach(RandomLps.BOXED.create(random))) {
        paused += solver.solve(INFINITY, 1) == LpStatus.ITERATION_LIMIT ? 1 : 0;
        assertThat(solver.solve()).isEqualTo(LpStatus.OPTIMAL);
        Certificates.assertProven(solver, LpStatus.OPTIMAL);
      }
    }
    assertThat(paused).isPositive();
  }

  @Test
  void needsNoPivotFromAnOptimalBasis() {
    try (LpSolver first = attach(carpenter());
        LpSolver second = attach(carpenter())) {
      first.solve();
      second.setBasis(first.basis());
      assertThat(second.solve()).isEqualTo(LpStatus.OPTIMAL);
      assertThat(second.iterations()).isZero();
    }
  }

  @Test
  void countsWorkForEverySolveAndMoreForPivots() {
    try (LpSolver solver = attach(carpenter())) {
      solver.solve();
      long withPivots = solver.work();
      solver.solve();
      assertThat(solver.work() - withPivots).isPositive().isLessThan(withPivots);
    }
  }

  @Test
  void repairsAnyBasis() {
    Random random = new Random(5);
    for (int trial = 0; trial < 100; trial++) {
      LpModel model = RandomLps.BOXED.create(random);
      try (LpSolver solver = attach(model)) {
        solver.setBasis(
            new Basis(
                random
                    .ints(model.columns() + model.rows(), 0, 3)
                    .mapToObj(List.of(Basis.State.values())::get)
                    .toList()));
        assertThat(solver.solve()).isEqualTo(LpStatus.OPTIMAL);
        Certificates.assertProven(solver, LpStatus.OPTIMAL);
      }
    }
  }
}
