package dev.recourse.engine.precise;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.engine.highs.HighsLp;
import dev.recourse.engine.lp.Basis;
import dev.recourse.engine.lp.Certificates;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.RandomLps;
import dev.recourse.engine.lp.SparseVector;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PreciseSimplexTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static PreciseSimplex fromAnyBasis(LpModel model, Random random) {
    return new PreciseSimplex(
        model,
        new Basis(
            random
                .ints(model.columns() + model.rows(), 0, 3)
                .mapToObj(List.of(Basis.State.values())::get)
                .toList()));
  }

  @ParameterizedTest
  @EnumSource(RandomLps.class)
  void agreesWithHighsFromAnyBasis(RandomLps kind) {
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(seed);
      LpModel model = kind.create(random);
      PreciseSimplex precise = fromAnyBasis(model, random);
      try (LpSolver highs = new HighsLp(model)) {
        LpStatus status = highs.solve();
        assertThat(precise.solve()).as("seed " + seed).contains(status);
        if (status == LpStatus.OPTIMAL) {
          Certificates.assertClose(precise.objective(), highs.objective());
        }
      }
    }
  }

  /** Each row multiplies by 1e10, so the last variable pays only through a pivot of 1e-20. */
  @Test
  void followsAChainOfBigMs() {
    LpModel model = new LpModel();
    model.addColumn(1, 0, 1);
    model.addColumn(0, 0, INFINITY);
    model.addColumn(-1, 0, 7);
    model.addRow(SparseVector.of(-1e10, 1, 0), -INFINITY, 0);
    model.addRow(SparseVector.of(0, -1e10, 1), -INFINITY, 0);
    PreciseSimplex precise = fromAnyBasis(model, new Random(1));
    assertThat(precise.solve()).contains(LpStatus.OPTIMAL);
    assertThat(precise.objective()).isEqualTo(-7);
    assertThat(precise.value(0)).isBetween(6.99e-20, 7.01e-20);
  }
}
