package dev.recourse.engine.lp;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RayProofTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** Minimise −y with y ≤ 1e10·z, and z up to a limit. */
  private static boolean holds(double limit, double y, double z) {
    LpModel model = new LpModel();
    model.addColumn(-1, 0, INFINITY);
    model.addColumn(0, 0, limit);
    model.addRow(SparseVector.of(1, -1e10), -INFINITY, 0);
    return RayProof.holds(model, new double[] {y, z});
  }

  @Test
  void aRayMustDescendAndMeetNoBoundHoweverSlowly() {
    assertThat(holds(INFINITY, 1, 1e-10)).isTrue();
    assertThat(holds(1, 1, 1e-10)).as("meets the bound of z").isFalse();
    assertThat(holds(INFINITY, 1, 0.9e-10)).as("meets the row").isFalse();
    assertThat(holds(INFINITY, 0, 1)).as("level").isFalse();
    assertThat(holds(INFINITY, Double.NaN, 1)).isFalse();
  }
}
