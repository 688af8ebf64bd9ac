package dev.recourse.engine.propagation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.mip.StructuredMips;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MipPresolveTest {
  private static final int TRIALS = Integer.getInteger("trials", 160);
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @Test
  void theSolutionsStayTheSameAndKeepEveryImplication() {
    Random random = new Random(1);
    List<MipReductions> all = new ArrayList<>();
    for (int trial = 0; trial < TRIALS; trial++) {
      LpModel original = StructuredMips.create(random, trial);
      LpModel reduced = original.copy();
      // The second run is that of a restart, after a column has been fixed.
      for (int run = 0; run < 2; run++) {
        MipReductions reductions = MipPresolve.run(reduced, StructuredMips.integers());
        all.add(reductions);
        assertSameSolutions(original, reduced, reductions);
        int column = random.nextInt(StructuredMips.INTEGERS);
        double value = random.nextBoolean() ? reduced.lower(column) : reduced.upper(column);
        original.setColumnBounds(column, value, value);
        reduced.setColumnBounds(column, value, value);
      }
    }
    assertThat(all)
        .anyMatch(MipReductions::infeasible)
        .anyMatch(done -> done.tightenedBounds() > 0)
        .anyMatch(done -> done.probingFixings() > 0)
        .anyMatch(done -> done.redundantRows() > 0)
        .anyMatch(done -> done.duplicateRows() > 0)
        .anyMatch(done -> done.tightenedCoefficients() > 0)
        .anyMatch(done -> done.dividedRows() > 0)
        .anyMatch(done -> done.conflicts().cliques() > 0)
        .anyMatch(done -> !done.conflicts().impliedBounds().isEmpty());
  }

  @Test
  void aBigMShrinksToTheBoundThatOtherRowsImply() {
    LpModel model = new LpModel();
    model.addColumn(0, 0, 1);
    model.addColumn(0, 0, INFINITY);
    model.addColumn(0, 0, INFINITY);
    model.addRow(SparseVector.of(-1e9, 1), -INFINITY, 0);
    model.addRow(SparseVector.of(0, 1, 1), -INFINITY, 7.5);
    MipPresolve.run(model, BitSet.valueOf(new long[] {1}));
    assertThat(model.coefficient(0, 0)).isCloseTo(-7.5, within(1e-12));
    assertThat(model.rowUpper(0)).isZero();
    assertThat(model.upper(1)).isInfinite();
  }

  @Test
  void aBoundThatBothValuesImplyHoldsOutright() {
    // The general integer is at least 3 if the binary is one, and at least 2 if it is zero.
    LpModel model = new LpModel();
    model.addColumn(0, 0, 1);
    model.addColumn(0, 0, 9);
    model.addRow(SparseVector.of(-3, 1), 0, INFINITY);
    model.addRow(SparseVector.of(2, 1), 2, INFINITY);
    MipPresolve.run(model, BitSet.valueOf(new long[] {3}));
    assertThat(model.lower(1)).isEqualTo(2);
  }

  private static void assertSameSolutions(
      LpModel original, LpModel reduced, MipReductions reductions) {
    try (LpSolver before = new AutoLpSolver(original.copy());
        LpSolver after = new AutoLpSolver(reduced.copy())) {
      if (reductions.infeasible()) {
        assertThat(after.solve()).isEqualTo(LpStatus.INFEASIBLE);
      }
      for (double[] assignment : StructuredMips.assignments(original)) {
        double expected = StructuredMips.leastCost(before, assignment);
        boolean inBounds =
            IntStream.range(0, assignment.length)
                .allMatch(
                    j -> reduced.lower(j) <= assignment[j] && assignment[j] <= reduced.upper(j));
        double actual = inBounds ? StructuredMips.leastCost(after, assignment) : INFINITY;
        assertThat(actual).isCloseTo(expected, within(1e-5));
        if (Double.isFinite(expected)) {
          assertKept(
              reductions.conflicts(),
              IntStream.range(0, original.columns()).mapToDouble(before::value).toArray());
        }
      }
    }
  }

  private static void assertKept(ConflictGraph graph, double[] point) {
    for (int column = 0; column < StructuredMips.INTEGERS; column++) {
      graph.forEachConflict(
          ConflictGraph.literal(column, point[column] > 0.5),
          other ->
              assertThat(point[ConflictGraph.column(other)] > 0.5)
                  .isNotEqualTo(ConflictGraph.isOne(other)));
    }
    assertThat(graph.impliedBounds()).allMatch(bound -> bound.slack(point) >= -1e-6);
  }
}
