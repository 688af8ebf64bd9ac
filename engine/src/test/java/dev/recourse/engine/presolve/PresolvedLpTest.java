package dev.recourse.engine.presolve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.highs.HighsLp;
import dev.recourse.engine.lp.Certificates;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.RandomLps;
import dev.recourse.engine.lp.SparseVector;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PresolvedLpTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** Adds a fixed column, rows that are bounds, and a chain of free columns that are totals. */
  private static LpModel reducible(RandomLps kind, Random random) {
    LpModel model = kind.create(random);
    int columns = model.columns();
    int fixed = model.addColumn(random.nextInt(5), 2, 2);
    for (int bound = 0; bound < 3; bound++) {
      SparseVector terms =
          SparseVector.EMPTY
              .with(random.nextInt(columns), random.nextBoolean() ? 2 : -0.5)
              .with(fixed, random.nextInt(2));
      model.addRow(terms, random.nextBoolean() ? -INFINITY : -random.nextInt(9), random.nextInt(9));
    }
    int part = random.nextInt(columns);
    for (int total = 0; total < 2; total++) {
      int sum = model.addColumn(random.nextInt(5) - 2, -INFINITY, INFINITY);
      SparseVector terms = SparseVector.EMPTY.with(part, 3).with(fixed, 1).with(sum, -1);
      model.addRow(terms, 1, random.nextInt(4) == 0 ? INFINITY : 1);
      part = sum;
    }
    return model;
  }

  @ParameterizedTest
  @EnumSource
  void provesOnTheWholeLpWhatHighsFindsColdAndAfterEdits(RandomLps kind) {
    Random random = new Random(1);
    Set<LpStatus> seen = EnumSet.noneOf(LpStatus.class);
    for (int trial = 0; trial < 120; trial++) {
      LpModel model = reducible(kind, random);
      try (LpSolver highs = new HighsLp(model.copy());
          LpSolver presolved = PresolvedLp.attach(model, AutoLpSolver::new)) {
        for (int round = 0; round < 5; round++) {
          LpStatus status = presolved.solve();
          assertThat(status).as("trial %d, round %d", trial, round).isEqualTo(highs.solve());
          Certificates.assertProven(presolved, status);
          if (status == LpStatus.OPTIMAL) {
            Certificates.assertClose(presolved.objective(), highs.objective());
          }
          seen.add(status);
          long seed = random.nextLong();
          RandomLps.edit(model, seed);
          RandomLps.edit(highs.model(), seed);
        }
      }
    }
    assertThat(seen).contains(LpStatus.OPTIMAL, LpStatus.INFEASIBLE);
  }

  @Test
  void removesBoundRowsFixedColumnsAndChainsOfTotals() {
    LpModel model = new LpModel();
    int make = model.addColumn(0, 0, INFINITY);
    int buy = model.addColumn(9, 0, INFINITY);
    int built = model.addColumn(1, 4, 4);
    int fuel = model.addColumn(0, -INFINITY, INFINITY);
    int cost = model.addColumn(1, -INFINITY, INFINITY);
    int limit = model.addRow(SparseVector.EMPTY.with(make, 2).with(built, -1), -INFINITY, 0);
    model.addRow(SparseVector.EMPTY.with(make, 1).with(buy, 1), 5, 5);
    model.addRow(SparseVector.EMPTY.with(make, 3).with(fuel, -1), 0, 0);
    model.addRow(SparseVector.EMPTY.with(fuel, 2).with(cost, -1), 0, 0);
    List<LpModel> reduced = new ArrayList<>();
    try (LpSolver solver =
        PresolvedLp.attach(
            model,
            smaller -> {
              reduced.add(smaller);
              return new AutoLpSolver(smaller);
            })) {
      assertThat(solver.solve()).isEqualTo(LpStatus.OPTIMAL);
      assertThat(new double[] {solver.objective(), solver.value(cost), solver.dual(limit)})
          .containsExactly(43, 12, -1.5);
      model.setRowBounds(limit, -INFINITY, -5);
      assertThat(solver.solve()).isEqualTo(LpStatus.INFEASIBLE);
      Certificates.assertProven(solver, LpStatus.INFEASIBLE);
    }
    assertThat(reduced)
        .singleElement()
        .extracting(LpModel::rows, LpModel::columns)
        .containsExactly(1, 2);
  }
}
