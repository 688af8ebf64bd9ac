package dev.recourse.engine.cuts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.mip.StructuredMips;
import dev.recourse.engine.propagation.ConflictGraph;
import dev.recourse.engine.propagation.MipPresolve;
import dev.recourse.engine.propagation.VariableBound;
import dev.recourse.engine.tree.Cut;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StructuredCutsTest {
  private static final int TRIALS = Integer.getInteger("trials", 60);
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @Test
  void everyCutRemovesItsPointAndNoIntegerPoint() {
    Random random = new Random(1);
    Set<String> families = new HashSet<>();
    for (int trial = 0; trial < TRIALS; trial++) {
      LpModel model = StructuredMips.create(random, trial);
      // The rows stay as they are, so that the separators meet the big Ms.
      ConflictGraph graph = MipPresolve.run(model.copy(), StructuredMips.integers()).conflicts();
      try (LpSolver lp = new AutoLpSolver(model.copy())) {
        for (int round = 0; round < 2 && lp.solve() == LpStatus.OPTIMAL; round++) {
          double[] point = IntStream.range(0, model.columns()).mapToDouble(lp::value).toArray();
          for (Cut cut : separate(lp.model(), model.rows(), graph, point)) {
            families.add(cut.family());
            assertThat(cut.terms().dot(point)).isGreaterThan(cut.upper());
            assertThat(most(model, cut))
                .as("trial %s, %s", trial, cut)
                .isLessThanOrEqualTo(cut.upper() + 1e-7 * (1 + Math.abs(cut.upper())));
            lp.model().addRow(cut.terms(), cut.lower(), cut.upper());
          }
        }
      }
    }
    assertThat(families).containsOnly("clique", "implied-bound", "flow-cover", "flow-path", "mir");
  }

  @Test
  void aPathOfPeriodsGivesAnLsInequalityWhateverTheBigM() {
    // Set-ups 0 to 2 allow lots 3 to 5, and stocks 6 and 7 link demands of 2, 3 and 4.
    LpModel model = new LpModel();
    IntStream.range(0, 8).forEach(column -> model.addColumn(0, 0, column < 3 ? 1 : INFINITY));
    IntStream.range(0, 3)
        .forEach(t -> StructuredMips.addRow(model, -INFINITY, 0, t, -1e9, 3 + t, 1));
    StructuredMips.addRow(model, 2, 2, 3, 1, 6, -1);
    StructuredMips.addRow(model, 3, 3, 4, 1, 6, 1, 7, -1);
    StructuredMips.addRow(model, 4, 4, 5, 1, 7, 1);
    double[] point = {1, 0.5, 0.25, 3, 4, 2, 1, 2};
    SeparationProblem problem = new SeparationProblem(model, column -> column < 3, point);
    VariableBounds bounds = new VariableBounds(problem, VariableBounds.inRows(problem, 6));
    assertThat(AggregationCuts.at(problem, bounds, 6, 0))
        .extracting(Cut::terms)
        .contains(SparseVector.of(0, -7, -4, 0, 0, 0, -1));
  }

  @Test
  void selectionDropsParallelCutsAndKeepsToItsNonZeros() {
    Cut deep = Cut.atMost("a", SparseVector.of(-500, 1), 0);
    Cut parallel = Cut.atLeast("b", SparseVector.of(501, -1), 0);
    Cut otherFlow = Cut.atMost("c", SparseVector.of(-500, 0, 1), 0);
    Cut satisfied = Cut.atMost("d", SparseVector.of(1), 1);
    List<Cut> cuts = List.of(satisfied, otherFlow, parallel, deep);
    double[] point = {0.1, 400, 300};
    BitSet integers = BitSet.valueOf(new long[] {1});
    assertThat(CutSelection.select(cuts, point, integers, 100)).containsExactly(deep, otherFlow);
    assertThat(CutSelection.select(cuts, point, integers, 3)).containsExactly(deep);
  }

  private static Set<Cut> separate(LpModel model, int rows, ConflictGraph graph, double[] point) {
    SeparationProblem problem = new SeparationProblem(model, StructuredMips.integers()::get, point);
    List<VariableBound> known = new ArrayList<>(VariableBounds.inRows(problem, rows));
    known.addAll(graph.impliedBounds());
    VariableBounds bounds = new VariableBounds(problem, known);
    Set<Cut> cuts = new LinkedHashSet<>(CliqueCuts.at(problem, graph));
    cuts.addAll(bounds.violated());
    cuts.addAll(AggregationCuts.at(problem, bounds, rows, 0));
    return cuts;
  }

  /** Returns the most that a cut's left side is at any integer point, by enumeration. */
  private static double most(LpModel model, Cut cut) {
    LpModel fixed = model.copy();
    for (int column = 0; column < fixed.columns(); column++) {
      fixed.setCost(column, -cut.terms().at(column));
    }
    try (LpSolver lp = new AutoLpSolver(fixed)) {
      return StructuredMips.assignments(model).stream()
          .mapToDouble(assignment -> -StructuredMips.leastCost(lp, assignment))
          .max()
          .orElseThrow();
    }
  }
}
