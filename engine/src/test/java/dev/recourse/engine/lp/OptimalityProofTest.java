package dev.recourse.engine.lp;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class OptimalityProofTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @Test
  void acceptsTheOptimumAlone() {
    assertThat(check(3, 1, 2).isOptimal(1e-8)).isTrue();
    assertThat(check(2, 2, 2).isOptimal(1e-8)).as("dearer").isFalse();
    assertThat(check(3, 0, 2).isOptimal(1e-8)).as("short of the row").isFalse();
    assertThat(check(4, 0, 1).isOptimal(1e-8)).as("past a bound").isFalse();
    assertThat(check(3, 1, Double.NaN).isOptimal(1e-8)).isFalse();
    assertThat(check(3, Double.NaN, 2).isOptimal(1e-8)).isFalse();
  }

  @Test
  void theBoundComesFromTheDualsWhateverThePoint() {
    for (double x : new double[] {0, 3, 7}) {
      assertThat(check(x, 0, 1.5).provesAtLeast(4.5)).isTrue();
      assertThat(check(x, 0, 1.5).provesAtLeast(4.501)).isFalse();
    }
  }

  @Test
  void aDualThatLeansOnAMissingBoundProvesNothing() {
    assertThat(check(3, 1, 2.1).provesAtLeast(-1e9)).isFalse();
    assertThat(check(3, 1, -0.1).provesAtLeast(0.001)).isFalse();
  }

  /** Checks an answer to: minimise x + 2y, with x + y ≥ 4, 0 ≤ x ≤ 3 and y ≥ 0. */
  private static OptimalityProof check(double x, double y, double dual) {
    LpModel model = new LpModel();
    model.addColumn(1, 0, 3);
    model.addColumn(2, 0, INFINITY);
    model.addRow(SparseVector.of(new double[] {1, 1}), 4, INFINITY);
    return new OptimalityProof(model, new double[] {x, y}, new double[] {dual});
  }
}
