package dev.recourse.engine.propagation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.mip.StructuredMips;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BoundPropagatorTest {
  private static final int TRIALS = Integer.getInteger("trials", 160);
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static double[] lower(LpModel model) {
    return IntStream.range(0, model.columns()).mapToDouble(model::lower).toArray();
  }

  private static double[] upper(LpModel model) {
    return IntStream.range(0, model.columns()).mapToDouble(model::upper).toArray();
  }

  @Test
  void noSolutionOfANodeIsLost() {
    Random random = new Random(1);
    Set<String> outcomes = new HashSet<>();
    for (int trial = 0; trial < TRIALS; trial++) {
      LpModel model = StructuredMips.create(random, trial);
      BoundPropagator propagator =
          new BoundPropagator(model, model.rows(), StructuredMips.integers());
      int[] changed = random.ints(2, 0, StructuredMips.INTEGERS).toArray();
      for (int column : changed) {
        double value = random.nextInt(2);
        model.setColumnBounds(column, value, value);
      }
      double[] lower = lower(model);
      double[] upper = upper(model);
      boolean feasible = propagator.propagate(lower, upper, changed, changed.length);
      outcomes.add(!feasible ? "infeasible" : propagator.tightenedCount() > 0 ? "tighter" : "same");
      try (LpSolver lp = new AutoLpSolver(model.copy())) {
        for (double[] assignment : StructuredMips.assignments(model)) {
          if (StructuredMips.leastCost(lp, assignment) < INFINITY) {
            assertThat(feasible).isTrue();
            assertThat(IntStream.range(0, model.columns()))
                .allMatch(j -> lower[j] - 1e-6 <= lp.value(j) && lp.value(j) <= upper[j] + 1e-6);
          }
        }
      }
      propagator.undo(lower, upper);
      assertThat(lower).isEqualTo(lower(model));
      assertThat(upper).isEqualTo(upper(model));
    }
    assertThat(outcomes).hasSize(3);
  }

  @Test
  void aDeductionPassesThroughContinuousColumnsAndBigMs() {
    // Two flows must carry 5 between them, so closing one set-up opens the other.
    LpModel model = new LpModel();
    IntStream.range(0, 4).forEach(column -> model.addColumn(0, 0, column < 2 ? 1 : INFINITY));
    model.addRow(SparseVector.of(-1e9, 0, 1), -INFINITY, 0);
    model.addRow(SparseVector.of(0, -1e9, 0, 1), -INFINITY, 0);
    model.addRow(SparseVector.of(0, 0, 1, 1), 5, 5);
    double[] lower = lower(model);
    double[] upper = upper(model);
    upper[0] = 0;
    BoundPropagator propagator = new BoundPropagator(model, 3, BitSet.valueOf(new long[] {3}));
    assertThat(propagator.propagate(lower, upper, new int[] {0}, 1)).isTrue();
    assertThat(lower[1]).isEqualTo(1);
  }

  @Test
  void boundsThatCreepCostLittleWork() {
    // Each of the two columns must exceed the other.
    LpModel model = new LpModel();
    model.addColumn(0, 0, 1e6);
    model.addColumn(0, 0, 1e6);
    model.addRow(SparseVector.of(1, -1), 1, INFINITY);
    model.addRow(SparseVector.of(-1, 1), 1, INFINITY);
    BoundPropagator propagator = new BoundPropagator(model, 2, BitSet.valueOf(new long[] {3}));
    propagator.propagateAll(lower(model), upper(model));
    assertThat(propagator.work()).isBetween(1L, 10_000L);
  }
}
