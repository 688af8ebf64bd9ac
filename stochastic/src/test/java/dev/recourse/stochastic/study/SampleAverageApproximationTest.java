package dev.recourse.stochastic.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.engine.tree.StopReason;
import dev.recourse.stochastic.method.SolveStrategy;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.ContinuousEntry;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.ModelClass;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.Reference;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.solve.SolveStatus;
import dev.recourse.stochastic.task.ScenarioScope;
import dev.recourse.stochastic.task.SliceResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(600)
class SampleAverageApproximationTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final double[] PRICES = {4, 2.5, 1.6};

  /** Three papers cost 1 each, and sell at their prices against demands uniform on (0, 100). */
  private static TwoStageModel newsvendor(Sense sense) {
    List<Variable> variables = new ArrayList<>();
    List<Constraint> rows = new ArrayList<>();
    List<RandomEntry> entries = new ArrayList<>();
    List<ContinuousEntry> demands = new ArrayList<>();
    IntStream.range(0, 3)
        .forEach(
            paper -> variables.add(new Variable("order" + paper, sense.orient(1), 0, 100, false)));
    for (int paper = 0; paper < 3; paper++) {
      variables.add(Variable.nonNegative("sold" + paper, sense.orient(-PRICES[paper])));
      rows.add(
          Constraint.atMost(
              "stock" + paper, SparseVector.EMPTY.with(paper, -1).with(3 + paper, 1), 0));
      entries.add(RandomEntry.ofColumn(RandomEntry.Kind.UPPER_BOUND, 3 + paper));
      demands.add(new ContinuousEntry(paper, ContinuousEntry.Law.UNIFORM, 0, 100, 0, 1));
    }
    return new TwoStageModel(
        new CoreModel("", sense, 0, variables, rows, 3, 0),
        new Distribution(entries, List.of(), demands));
  }

  private static double trueCost(IntToDoubleFunction orders) {
    return IntStream.range(0, 3)
        .mapToDouble(
            paper -> {
              double order = orders.applyAsDouble(paper);
              return order - PRICES[paper] * (order - order * order / 200);
            })
        .sum();
  }

  private static final double OPTIMUM = trueCost(paper -> 100 * (1 - 1 / PRICES[paper]));

  private static StudyRequest request(SamplingSettings sampling) {
    return new StudyRequest(SolveStrategy.USUAL, Optional.of(sampling), false);
  }

  @ParameterizedTest
  @CsvSource({"MIN, false", "MAX, true"})
  void theGapLimitCoversTheTrueGapAndTheErrorsAreTheRightSize(Sense sense, boolean latin) {
    TwoStageModel model = newsvendor(sense);
    int covered = 0;
    double squares = 0;
    double[] bounds = new double[200];
    double claimed = 0;
    for (int seed = 0; seed < 200; seed++) {
      StudyResult answer =
          Studies.solve(model, request(new SamplingSettings(seed, 8, 6, 400, latin)));
      SaaEstimate estimate = answer.estimate().orElseThrow();
      double cost = trueCost(model.core().plan(answer.result().firstStage())::at);
      assertThat(answer.result().status()).isEqualTo(SolveStatus.ESTIMATED);
      covered += cost - OPTIMUM <= estimate.gapLimit().orElseThrow() ? 1 : 0;
      squares +=
          Math.pow(
              (sense.orient(answer.result().snapshot().objective().orElseThrow()) - cost)
                  / answer.objectiveError().orElseThrow(),
              2);
      bounds[seed] = sense.orient(answer.result().snapshot().bound().orElseThrow());
      claimed += Math.pow(estimate.boundError().orElseThrow(), 2);
    }
    assertThat(covered).isGreaterThanOrEqualTo(180);
    assertThat(Math.sqrt(squares / 200)).isBetween(0.8, 1.25);
    MeanEstimate bound = MeanEstimate.of(bounds.length, seed -> bounds[seed]);
    assertThat(bound.value()).isLessThan(OPTIMUM + 3 * bound.error());
    assertThat(Math.sqrt(claimed) / 200 / bound.error()).isBetween(0.8, 1.25);
  }

  @Test
  void theEstimateDependsOnTheSeedAndNotOnTheThreads() {
    TwoStageModel model = newsvendor(Sense.MIN);
    BiFunction<Integer, Integer, BoundsSnapshot> run =
        (seed, threads) ->
            Studies.run(
                    model,
                    threads,
                    SearchLimits.NONE,
                    study -> study.solve(request(new SamplingSettings(seed, 100, 5, 3000, false))))
                .result()
                .snapshot();
    BoundsSnapshot one = run.apply(3, 1);
    BoundsSnapshot many = run.apply(3, 4);
    Studies.assertClose(many.objective().orElseThrow(), one.objective().orElseThrow());
    Studies.assertClose(many.bound().orElseThrow(), one.bound().orElseThrow());
    assertThat(run.apply(4, 1).bound()).isNotEqualTo(one.bound());
  }

  @Test
  void cvarFromSamplesApproachesItsClosedForm() {
    // With demand uniform on (0, 100) and a price of 4, the best order for CVaR at 0.6 is 30.
    CoreModel three = newsvendor(Sense.MAX).core();
    CoreModel core =
        three.with(
            Map.of(
                RandomEntry.ofColumn(RandomEntry.Kind.COST, 4),
                0.0,
                RandomEntry.ofColumn(RandomEntry.Kind.COST, 5),
                0.0));
    TwoStageModel model = new TwoStageModel(core, newsvendor(Sense.MAX).distribution());
    StudyResult answer =
        Studies.solve(
            model,
            new StudyRequest(
                new SolveStrategy(Optional.empty(), OptionValues.NONE, new Risk(0.6, 1)),
                Optional.of(new SamplingSettings(1, 400, 5, 20_000, true)),
                true));
    assertThat(answer.result().firstStage().get("order0")).isCloseTo(30, within(0.5));
    assertThat(answer.result().snapshot().objective().orElseThrow()).isCloseTo(45, within(0.2));
    assertThat(answer.result().snapshot().bound().orElseThrow()).isCloseTo(45, within(0.2));
    // Foresight earns 3 a unit, on a demand that averages 20 in the worst 40%. The mean plan orders
    // 50.
    ValueOfInformation information = answer.information().orElseThrow();
    MeanEstimate evpi = information.evpi().orElseThrow();
    assertThat(evpi.value()).isCloseTo(15, within(4 * evpi.error()));
    assertThat(information.vss().orElseThrow().value()).isCloseTo(15, within(0.3));
  }

  @ParameterizedTest
  @EnumSource(ModelClass.class)
  void eachReplicationProvesItsOwnSampleAndThePlanIsCostedExactly(ModelClass kind) {
    int estimated = 0;
    for (int seed = 0; seed < 25; seed++) {
      TwoStageModel model = kind.create(Studies.random(seed));
      SamplingSettings sampling = new SamplingSettings(seed, 6, 3, 100, seed % 2 == 0);
      long nodes = seed % 3 == 0 ? 1 : Long.MAX_VALUE;
      StudyResult answer =
          Studies.run(
              model,
              2,
              SearchLimits.NONE.withNodes(nodes),
              study -> study.solve(request(sampling)));
      SolveResult result = answer.result();
      for (Replication replication :
          answer.estimate().map(SaaEstimate::replications).orElse(List.of())) {
        double optimum =
            new Reference(
                    ScenarioScope.of(sampling.replication(replication.number() - 1))
                        .scenariosOf(model))
                .optimum();
        replication
            .bound()
            .ifPresent(
                bound ->
                    assertThat(result.sense().orient(bound))
                        .isLessThanOrEqualTo(optimum + 1e-6 * (1 + Math.abs(optimum))));
        if (replication.ending() == SliceResult.Ending.OPTIMAL) {
          Studies.assertClose(result.sense().orient(replication.bound().orElseThrow()), optimum);
        }
      }
      if (result.status() == SolveStatus.ESTIMATED) {
        estimated++;
        Studies.assertClose(
            result.sense().orient(result.snapshot().objective().orElseThrow()),
            Studies.cost(model, Risk.NEUTRAL, result.firstStage()));
      } else if (result.status() != SolveStatus.UNKNOWN) {
        Reference.assertProves(result, new Reference(model).optimum());
      }
    }
    assertThat(estimated).isGreaterThan(5);
  }

  /** The stock must cover a demand that is uniform on (0, 100). */
  private static TwoStageModel cover() {
    CoreModel core =
        new CoreModel(
            "",
            Sense.MIN,
            0,
            List.of(Variable.nonNegative("stock", 1), Variable.nonNegative("spare", 2)),
            List.of(Constraint.equalTo("demand", SparseVector.of(1, -1), 0)),
            1,
            0);
    return new TwoStageModel(
        core,
        new Distribution(
            List.of(RandomEntry.rightSide(0)),
            List.of(),
            List.of(new ContinuousEntry(0, ContinuousEntry.Law.UNIFORM, 0, 100, 0, 1))));
  }

  @Test
  void aPlanThatFailsOutsideItsSampleGetsNoObjective() {
    StudyResult answer = Studies.solve(cover(), request(new SamplingSettings(1, 5, 4, 5000, true)));
    double stock = answer.result().firstStage().get("stock");
    assertThat(answer.result().status()).isEqualTo(SolveStatus.UNKNOWN);
    assertThat(answer.result().snapshot().objective()).isEmpty();
    assertThat(answer.costDistribution().orElseThrow().infeasibleShare())
        .isCloseTo(1 - stock / 100, within(0.005));
  }

  @Test
  void evaluationGivesTheDistributionWhereThePlanIsFeasible() {
    StudyResult answer =
        Studies.run(
            cover(),
            2,
            SearchLimits.NONE,
            study ->
                study.evaluate(
                    SparseVector.of(80),
                    new SamplingSettings(1, 1, 1, 20_000, true),
                    new Risk(0.9, 0)));
    CostDistribution.Spread spread = answer.costDistribution().orElseThrow().spread().orElseThrow();
    assertThat(answer.result().status()).isEqualTo(SolveStatus.INFEASIBLE);
    assertThat(answer.costDistribution().orElseThrow().infeasibleShare())
        .isCloseTo(0.2, within(1e-9));
    assertThat(spread.mean().value()).isCloseTo(160, within(0.05));
    assertThat(spread.deviation()).isCloseTo(160 / Math.sqrt(12), within(0.05));
    assertThat(spread.quantiles().get(0.25)).isCloseTo(120, within(0.2));
    assertThat(spread.cvar()).isCloseTo(232, within(0.05));
  }

  @Test
  void aRunWithNoTimeStillEstimatesTheMeanValuePlan() {
    TwoStageModel model = newsvendor(Sense.MIN);
    StudyResult answer =
        Studies.run(
            model,
            1,
            new SearchLimits(Long.MAX_VALUE, 0, () -> 0, StopSignal.NEVER),
            study -> study.solve(request(new SamplingSettings(1, 50, 5, 2000, false))));
    assertThat(answer.result().status()).isEqualTo(SolveStatus.ESTIMATED);
    assertThat(answer.result().stopReason()).isEqualTo(StopReason.TIME_LIMIT);
    assertThat(answer.result().snapshot().bound()).isEmpty();
    assertThat(answer.result().snapshot().objective().orElse(INFINITY))
        .isCloseTo(trueCost(paper -> 50), within(4 * answer.objectiveError().orElseThrow()));
  }
}
