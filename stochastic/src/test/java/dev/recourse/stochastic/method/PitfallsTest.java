package dev.recourse.stochastic.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.FeasibleSolution;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.engine.tree.SearchState;
import dev.recourse.stochastic.benders.BendersMethod;
import dev.recourse.stochastic.checkpoint.Checkpoint;
import dev.recourse.stochastic.checkpoint.CheckpointJournal;
import dev.recourse.stochastic.checkpoint.MemoryJournal;
import dev.recourse.stochastic.checkpoint.SavedSearch;
import dev.recourse.stochastic.dual.DualDecompositionMethod;
import dev.recourse.stochastic.extensive.ExtensiveFormMethod;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.OracleFactory;
import dev.recourse.stochastic.model.Outcome;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.RecourseOracle;
import dev.recourse.stochastic.model.Rewrites;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.solve.SolveStatus;
import dev.recourse.stochastic.study.GivenPlanCheck;
import dev.recourse.stochastic.task.SubproblemSettings;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.work.ThreadExecutor;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models that are small enough to solve by hand, and whose numbers fool a plain tolerance. */
class PitfallsTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** Returns a model of two equally likely scenarios, which set the right side of the last row. */
  private static TwoStageModel model(
      List<Variable> variables,
      int first,
      List<Constraint> rows,
      int firstRows,
      double low,
      double high) {
    return new TwoStageModel(
        new CoreModel("pitfall", Sense.MIN, 0, variables, rows, first, firstRows),
        new Distribution(
            List.of(RandomEntry.rightSide(rows.size() - 1)),
            List.of(
                List.of(
                    new Outcome(0.5, new int[] {0}, new double[] {low}),
                    new Outcome(0.5, new int[] {0}, new double[] {high})))));
  }

  /** Nothing can be made unless the plant is open, so the cost is 1000 + 1. */
  private static TwoStageModel bigMInFirstStage() {
    return model(
        List.of(
            Variable.binary("open", 1000),
            Variable.nonNegative("make", 1),
            Variable.nonNegative("ship", 0)),
        2,
        List.of(
            Constraint.atMost("switch", SparseVector.of(-1e9, 1), 0),
            Constraint.atMost("stock", SparseVector.of(0, -1, 1), 0),
            Constraint.atLeast("demand", SparseVector.of(0, 0, 1), 0)),
        1,
        0.5,
        1);
  }

  /** Owning costs more than hiring, which each scenario then does: 100 + 0.75. */
  private static TwoStageModel bigMInRecourse() {
    return model(
        List.of(
            Variable.binary("own", 500),
            Variable.binary("hire", 100),
            Variable.nonNegative("ship", 1)),
        1,
        List.of(
            Constraint.atMost("switch", SparseVector.of(-1, -1e9, 1), 0),
            Constraint.atLeast("demand", SparseVector.of(0, 0, 1), 0)),
        0,
        0.5,
        1);
  }

  /** A size of 1e10 covers the demand for 10, against 1000 for going short. */
  private static TwoStageModel tinyCoefficient() {
    return model(
        List.of(Variable.nonNegative("size", 1e-9), Variable.nonNegative("short", 1000)),
        1,
        List.of(Constraint.atLeast("demand", SparseVector.of(1e-10, 1), 0)),
        0,
        1,
        1);
  }

  /** A newsvendor who orders 2 for {@code 2 × cost} and sells them for {@code 2 × price}. */
  private static TwoStageModel newsvendor(double cost, double price) {
    return model(
        List.of(Variable.nonNegative("order", cost), Variable.nonNegative("sell", -price)),
        1,
        List.of(
            Constraint.atMost("stock", SparseVector.of(-1, 1), 0),
            Constraint.atMost("demand", SparseVector.of(0, 1), 0)),
        0,
        2,
        3);
  }

  private static SolveResult solve(
      SolutionMethod method, TwoStageModel model, CheckpointJournal journal) {
    try (TaskExecutor executor = new ThreadExecutor(model, 1)) {
      return SolveStrategy.USUAL
          .by(method)
          .solve(model, executor, SearchLimits.NONE, journal, snapshot -> {});
    }
  }

  private static void assertOptimum(SolveResult result, double optimum) {
    assertThat(result.status()).isEqualTo(SolveStatus.OPTIMAL);
    assertThat(result.snapshot().objective().orElseThrow())
        .isCloseTo(optimum, withinPercentage(1e-5));
    assertThat(result.snapshot().bound().orElseThrow()).isCloseTo(optimum, withinPercentage(1e-5));
    assertThat(result.warnings()).isEmpty();
  }

  static Stream<Arguments> pitfalls() {
    return Stream.of(
            Map.entry(bigMInFirstStage(), 1001.0),
            Map.entry(bigMInRecourse(), 100.75),
            Map.entry(tinyCoefficient(), 10.0),
            Map.entry(newsvendor(3e-9, 5e-9), -4e-9),
            Map.entry(newsvendor(3e-15, 5e-15), -4e-15))
        .flatMap(
            known ->
                SolutionMethod.all().stream()
                    .filter(method -> method.obstacle(known.getKey()).isEmpty())
                    .map(method -> Arguments.arguments(method, known.getValue(), known.getKey())));
  }

  @ParameterizedTest(name = "{0} gives {1}")
  @MethodSource("pitfalls")
  void everyMethodFindsTheTruthAlsoFromItsOwnCheckpoints(
      SolutionMethod method, double optimum, TwoStageModel model) {
    MemoryJournal journal = new MemoryJournal(Checkpoint.EMPTY);
    assertOptimum(solve(method, model, journal), optimum);
    for (Checkpoint saved : journal.saved) {
      assertOptimum(solve(method, model, new MemoryJournal(saved)), optimum);
    }
  }

  /** The state is what a release that did not check its answers left on each of these models. */
  @Test
  void aFalseBoundOrPlanInAnUncheckedCheckpointIsNotCarriedOn() {
    assertOptimum(
        solve(new BendersMethod(), tinyCoefficient(), unchecked(SparseVector.EMPTY, 1000)), 10);
    assertOptimum(
        solve(new BendersMethod(), bigMInFirstStage(), unchecked(SparseVector.of(0, 1), 1)), 1001);
  }

  @Test
  void aTruePlanInAnUncheckedCheckpointIsKept() {
    MemoryJournal journal = unchecked(SparseVector.of(2e10), 5);
    assertOptimum(solve(new BendersMethod(), tinyCoefficient(), journal), 10);
    assertThat(journal.saved.get(1).search().orElseThrow().state().progress().incumbent())
        .isCloseTo(20, withinPercentage(1e-5));
    assertThat(journal.latest().checked()).isTrue();
  }

  private static MemoryJournal unchecked(SparseVector plan, double cost) {
    SearchState finished =
        new SearchState(
            List.of(),
            List.of(),
            List.of(),
            Optional.of(new FeasibleSolution(plan, cost)),
            cost,
            cost,
            1);
    return new MemoryJournal(
        new Checkpoint(Optional.of(new SavedSearch("benders", 4, finished)), Map.of(), false));
  }

  /** Every order up to 2 breaks even, and a tenth leaves rounding noise in the sums. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 0.1, 1, 1e12})
  void anOptimumOfZeroCloses(double price) {
    for (SolutionMethod method :
        List.of(new BendersMethod(), new DualDecompositionMethod(), new ExtensiveFormMethod())) {
      SolveResult result =
          solve(method, newsvendor(3 * price, price + price + price), CheckpointJournal.NONE);
      assertThat(result.status()).isEqualTo(SolveStatus.OPTIMAL);
      assertThat(result.snapshot().gap()).hasValue(0);
      assertThat(Math.abs(result.snapshot().objective().orElseThrow())).isLessThan(1e-12 * price);
    }
  }

  @Test
  void otherUnitsGiveTheSamePlan() {
    for (int seed = 0; seed < 40; seed++) {
      double unit = Math.pow(10, seed % 19 - 9);
      TwoStageModel model = Rewrites.rescale(newsvendor(3, 5), new Random(seed), 5, 5, unit);
      SolveResult result = solve(new BendersMethod(), model, CheckpointJournal.NONE);
      assertOptimum(result, -4 * unit);
      assertThat(result.firstStage().get("order") * model.core().variables().get(0).cost())
          .isCloseTo(6 * unit, withinPercentage(1e-5));
    }
  }

  /** The recourse is 5e-15 for each unit by which the order falls short of 2 or 3 million. */
  @Test
  void aRecourseFunctionInTinyCostsIsSolvedToItsOptimum() {
    OracleFactory shortfall =
        new OracleFactory() {
          @Override
          public RecourseOracle make(TwoStageModel model) {
            return new RecourseOracle() {
              private double order;

              @Override
              public void setAnyCandidate() {
                order = INFINITY;
              }

              @Override
              public void setCandidate(double[] candidate, boolean strengthen) {
                order = candidate[0];
              }

              @Override
              public double cost(int scenario, double weight, double[] slope) {
                double missing =
                    Math.max(0, model.realised(scenario).constraints().get(0).rightSide() - order);
                slope[0] -= missing > 0 ? weight * 5e-15 : 0;
                return 5e-15 * missing;
              }
            };
          }

          @Override
          public boolean isWritten() {
            return false;
          }
        };
    TwoStageModel rows =
        model(
            List.of(
                new Variable("order", 3e-15, 0, 1e7, false), Variable.nonNegative("recourse", 1)),
            1,
            List.of(Constraint.atLeast("demand", SparseVector.of(1), 0)),
            0,
            2e6,
            3e6);
    TwoStageModel model =
        new TwoStageModel(
            rows.core(), rows.distribution(), Optional.of(shortfall), Optional.empty());
    assertOptimum(solve(new BendersMethod(), model, CheckpointJournal.NONE), 8.5e-9);
  }

  @Test
  void aGivenPlanMayNotHideBehindABigMOrATinyUnit() {
    TwoStageModel model =
        model(
            List.of(
                Variable.binary("shut", 0),
                Variable.nonNegative("make", 1),
                new Variable("dose", 1, 0, 2e-8, false),
                Variable.nonNegative("short", 9)),
            3,
            List.of(
                Constraint.atMost("switch", SparseVector.of(1e9, 1), 1e9),
                Constraint.atLeast("demand", SparseVector.of(0, 1, 1e8, 1), 0)),
            1,
            2,
            3);
    assertThat(GivenPlanCheck.of(model, Map.of("make", 2.0, "dose", 2e-8), "plan").size())
        .isEqualTo(2);
    assertThatThrownBy(() -> GivenPlanCheck.of(model, Map.of("shut", 1.0, "make", 2.0), "plan"))
        .hasMessageContaining("'switch'");
    assertThatThrownBy(() -> GivenPlanCheck.of(model, Map.of("dose", 3e-8), "plan"))
        .hasMessageContaining("'dose'");
  }

  @Test
  void anUnknownNameInTheSettingsIsAnError() {
    assertThatThrownBy(
            () ->
                SolveStrategy.of(
                    new SubproblemSettings("bendres", OptionValues.NONE, 0, 1, 1), Risk.NEUTRAL))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("'bendres'");
    assertThatThrownBy(
            () ->
                SolveStrategy.of(
                    new SubproblemSettings(
                        "auto", new OptionValues(Map.of("strengthen", "gomory")), 0, 1, 1),
                    Risk.NEUTRAL))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("'gomory'");
    assertThatThrownBy(
            () ->
                SolveStrategy.of(
                    new SubproblemSettings("auto", new OptionValues(Map.of("rho", "2")), 0, 1, 1),
                    Risk.NEUTRAL))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("'rho'");
    assertThat(
            SolveStrategy.of(
                    new SubproblemSettings("auto", OptionValues.NONE, 0, 1, 1), Risk.NEUTRAL)
                .method())
        .isEmpty();
  }
}
