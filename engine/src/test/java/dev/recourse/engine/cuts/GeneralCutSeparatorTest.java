package dev.recourse.engine.cuts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.heuristics.DivingHeuristic;
import dev.recourse.engine.heuristics.RoundingHeuristic;
import dev.recourse.engine.highs.HighsLp;
import dev.recourse.engine.lp.Certificates;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.mip.RandomMips;
import dev.recourse.engine.tree.Cut;
import dev.recourse.engine.tree.NodeOrder;
import dev.recourse.engine.tree.Plugin;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.engine.tree.SearchTree;
import dev.recourse.engine.tree.StopReason;
import dev.recourse.engine.tree.TreeResult;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GeneralCutSeparatorTest {
  private static final int TRIALS = Integer.getInteger("trials", 150);
  private static final int INTEGERS = 6;
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static BitSet integers() {
    BitSet integers = new BitSet();
    integers.set(0, INTEGERS);
    return integers;
  }

  private static double[] optimum(LpSolver lp) {
    return IntStream.range(0, lp.model().columns()).mapToDouble(lp::value).toArray();
  }

  /** Returns the most that a cut's left side is at any integer point, by enumeration. */
  private static double most(LpModel model, Cut cut) {
    LpModel fixed = model.copy();
    for (int column = 0; column < fixed.columns(); column++) {
      fixed.setCost(column, -cut.terms().at(column));
    }
    double[] most = {-INFINITY};
    try (LpSolver lp = new AutoLpSolver(fixed)) {
      RandomMips.optimum(
          model,
          INTEGERS,
          point -> {
            IntStream.range(0, INTEGERS).forEach(j -> fixed.setColumnBounds(j, point[j], point[j]));
            if (lp.solve() != LpStatus.INFEASIBLE) {
              most[0] = Math.max(most[0], -lp.objective());
            }
            return false;
          });
    }
    return most[0];
  }

  /** Returns the model with its rows and continuous columns in very different units. */
  private static LpModel inOtherUnits(LpModel model, Random random) {
    LpModel scaled = model.copy();
    for (int row = 0; row < model.rows(); row++) {
      double factor = Math.pow(7, random.nextInt(-3, 6));
      for (int entry = 0; entry < model.entries(row); entry++) {
        int column = model.entryColumn(row, entry);
        double unit = column < INTEGERS ? 1 : Math.pow(3, random.nextInt(-6, 7));
        scaled.setCoefficient(row, column, factor * unit * model.entryValue(row, entry));
      }
      scaled.setRowBounds(row, factor * model.rowLower(row), factor * model.rowUpper(row));
    }
    return scaled;
  }

  @Test
  void everyCutRemovesItsPointAndNoIntegerPoint() {
    Random random = new Random(1);
    Set<String> sources = new HashSet<>();
    for (int trial = 0; trial < TRIALS; trial++) {
      LpModel plain = RandomMips.create(random, INTEGERS);
      LpModel model = trial % 2 == 0 ? plain : inOtherUnits(plain, random);
      try (LpSolver lp =
          trial % 3 == 0 ? new HighsLp(model.copy()) : new AutoLpSolver(model.copy())) {
        // Later rounds derive cuts from cuts, and look at points that are no vertex of the model.
        for (int round = 0; round < 3 && lp.solve() == LpStatus.OPTIMAL; round++) {
          double[] point = optimum(lp);
          SeparationProblem vertex = new SeparationProblem(lp.model(), integers()::get, point);
          SeparationProblem inner = new SeparationProblem(model, integers()::get, point);
          VariableBounds bounds =
              new VariableBounds(vertex, VariableBounds.inRows(vertex, model.rows()));
          Map<String, List<Cut>> found =
              new TreeMap<>(
                  Map.of(
                      "cover", LiftedCoverCuts.at(vertex),
                      "mir", AggregationCuts.at(vertex, bounds, model.rows(), round),
                      "vertex", GomoryCuts.atVertex(vertex, lp, 3),
                      "point", GomoryCuts.atPoint(inner, 3, random, StopSignal.NEVER),
                      "lift", LiftAndProjectCuts.at(inner, 3, StopSignal.NEVER)));
          for (Map.Entry<String, List<Cut>> source : found.entrySet()) {
            for (Cut cut : source.getValue()) {
              sources.add(source.getKey() + (round == 0 ? "" : " again"));
              assertThat(cut.terms().dot(point)).isGreaterThan(cut.upper());
              assertThat(most(model, cut))
                  .as("trial %s, %s", trial, cut)
                  .isLessThanOrEqualTo(cut.upper() + 1e-9 * (1 + Math.abs(cut.upper())));
              lp.model().addRow(cut.terms(), cut.lower(), cut.upper());
            }
          }
        }
      }
    }
    assertThat(sources).hasSize(10);
  }

  @Test
  void aCoverIsLiftedByTheItemsThatOutweighItsMembers() {
    LpModel knapsack = new LpModel();
    IntStream.range(0, 5).forEach(item -> knapsack.addColumn(0, 0, 1));
    knapsack.addRow(SparseVector.of(4, 4, 4, 9, 1), -INFINITY, 10);
    SeparationProblem space =
        new SeparationProblem(knapsack, item -> true, new double[] {1, 1, 0.5, 0, 0});
    assertThat(LiftedCoverCuts.at(space))
        .containsExactly(Cut.atMost("cover", SparseVector.of(1, 1, 1, 2), 2));
  }

  @Test
  void liftAndProjectCutsAPointExactlyWhenItIsOutsideTheSplitsHull() {
    // The triangle under (1/2, 1), whose hull for the split on x is its base.
    LpModel triangle = new LpModel();
    triangle.addColumn(0, 0, 1);
    triangle.addColumn(0, -1, INFINITY);
    triangle.addRow(SparseVector.of(-2, 1), -INFINITY, 0);
    triangle.addRow(SparseVector.of(2, 1), -INFINITY, 2);
    for (double height : new double[] {-0.5, 0, 0.1, 0.6}) {
      SeparationProblem space =
          new SeparationProblem(triangle, column -> column == 0, new double[] {0.3, height});
      assertThat(LiftAndProjectCuts.at(space, 1, StopSignal.NEVER)).hasSize(height > 0 ? 1 : 0);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aTreeWithCutsAndHeuristicsMatchesEnumerationFromABetterRoot(NodeOrder order) {
    Random random = new Random(2);
    Set<String> families = new HashSet<>();
    int closed = 0;
    for (int trial = 0; trial < 2 * TRIALS; trial++) {
      LpModel model = RandomMips.create(random, INTEGERS);
      double expected = RandomMips.optimum(model, INTEGERS, point -> true);
      TreeResult plain = solve(model, order, List.of());
      TreeResult strong =
          solve(
              model,
              order,
              List.of(
                  new GeneralCutSeparator(integers()),
                  new RoundingHeuristic(integers()),
                  new DivingHeuristic(integers())));
      assertThat(strong.reason()).isEqualTo(StopReason.CONVERGED);
      assertThat(strong.incumbent().isPresent()).isEqualTo(Double.isFinite(expected));
      if (Double.isFinite(expected)) {
        Certificates.assertClose(strong.progress().incumbent(), expected);
        assertThat(strong.rootBound()).isBetween(plain.rootBound() - 1e-7, expected + 1e-7);
      }
      families.addAll(strong.cuts().keySet());
      closed += plain.progress().nodes() > 1 && strong.progress().nodes() == 1 ? 1 : 0;
    }
    assertThat(families).contains("cover", "mir", "gomory");
    assertThat(closed).isGreaterThan(TRIALS / 2);
  }

  private static TreeResult solve(LpModel model, NodeOrder order, List<Plugin> plugins) {
    try (LpSolver lp = new AutoLpSolver(model.copy())) {
      return new SearchTree(lp, integers(), plugins, order).run(SearchLimits.NONE, progress -> {});
    }
  }
}
