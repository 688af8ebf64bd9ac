package dev.recourse.stochastic.recourse;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.lp.Basis;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.SparseVector;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StartChoiceTest {
  private static final int ROWS = 150;
  private static final int SCENARIOS = 16;
  private static final int ROUNDS = 12;

  /** Returns the pivots of all rounds on an LP whose right sides vary by scenario and by round. */
  private static long pivots(double byScenario, double byRound, ScenarioBases bases) {
    Random random = new Random(1);
    LpModel model = new LpModel();
    for (int row = 0; row < ROWS; row++) {
      model.addRow(SparseVector.EMPTY, 0, 0);
    }
    for (int column = 0; column < 3 * ROWS; column++) {
      SparseVector entries =
          SparseVector.EMPTY
              .with(random.nextInt(ROWS), random.nextDouble(1, 5))
              .with(column % ROWS, random.nextDouble(1, 5));
      model.addColumn(random.nextDouble(1, 10), 0, Double.POSITIVE_INFINITY, entries);
    }
    try (LpSolver lp = new AutoLpSolver(model)) {
      StartChoice starts = new StartChoice(lp, bases);
      for (int solve = 0; solve < ROUNDS * SCENARIOS; solve++) {
        SplittableRandom ofScenario = new SplittableRandom(solve % SCENARIOS);
        SplittableRandom ofRound = new SplittableRandom(-1 - solve / SCENARIOS);
        for (int row = 0; row < ROWS; row++) {
          model.setRowBounds(
              row,
              byScenario * ofScenario.nextDouble() + byRound * ofRound.nextDouble(),
              Double.POSITIVE_INFINITY);
        }
        starts.beforeSolve(solve % SCENARIOS);
        assertThat(lp.solve()).isEqualTo(LpStatus.OPTIMAL);
        starts.afterSolve(solve % SCENARIOS);
      }
      return lp.iterations();
    }
  }

  @Test
  void scenariosThatDifferMoreThanRoundsStartFromTheirOwnBases() {
    assertThat(pivots(10, 0.1, new ScenarioBases(1 << 20)))
        .isLessThan(pivots(10, 0.1, new ScenarioBases(0)) / 3);
  }

  @Test
  void scenariosThatAreAlikeLoseLittleToTrialsOfTheirOwnBases() {
    assertThat(pivots(1, 10, new ScenarioBases(1 << 20)))
        .isLessThan(5 * pivots(1, 10, new ScenarioBases(0)) / 4);
  }

  @Test
  void keepsNoMoreThanItsBudgetAndIgnoresABasisOfAnotherLp() {
    Basis foreign = new Basis(List.of(Basis.State.BASIC));
    ScenarioBases bases = new ScenarioBases(3 * foreign.bytes());
    IntStream.range(0, SCENARIOS).forEach(scenario -> bases.set(scenario, foreign));
    assertThat(IntStream.range(0, SCENARIOS).filter(scenario -> bases.of(scenario) != null))
        .hasSize(3);
    assertThat(pivots(10, 0.1, bases)).isEqualTo(pivots(10, 0.1, new ScenarioBases(0)));
  }
}
