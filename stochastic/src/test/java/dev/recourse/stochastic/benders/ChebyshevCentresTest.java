package dev.recourse.stochastic.benders;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.method.RecordingExecutor;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.Outcome;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.Reference;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.task.TaskExecutor;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ChebyshevCentresTest {
  private static final int PLANTS = 40;

  /** Capacity must meet the demand in each weather, and there is no slack to buy. */
  private static TwoStageModel firmCapacity(Random random) {
    List<Variable> variables = new ArrayList<>();
    List<RandomEntry> entries = new ArrayList<>();
    for (int plant = 0; plant < PLANTS; plant++) {
      variables.add(new Variable("build" + plant, 1 + random.nextDouble() / 10, 0, 100, false));
      entries.add(RandomEntry.coefficient(0, plant));
    }
    variables.add(Variable.nonNegative("spill", 0.01));
    List<Outcome> weather =
        Stream.generate(
                () ->
                    new Outcome(
                        1 / 300.0,
                        IntStream.range(0, PLANTS).toArray(),
                        random.doubles(PLANTS).map(share -> Math.pow(share, 6)).toArray()))
            .limit(300)
            .toList();
    Constraint balance = Constraint.equalTo("balance", SparseVector.EMPTY.with(PLANTS, -1), 10);
    return new TwoStageModel(
        new CoreModel("firm", Sense.MIN, 0, variables, List.of(balance), PLANTS, 0),
        new Distribution(entries, List.of(weather)));
  }

  @Test
  void aPlanComesSoonAfterTheTwentiethFeasibilityCutAndTheOptimumIsTheSame() {
    TwoStageModel model = firmCapacity(new Random(1));
    AtomicLong withoutPlan = new AtomicLong();
    try (TaskExecutor executor = new RecordingExecutor(model, 1, 100)) {
      SolveResult result =
          new BendersMethod()
              .solve(
                  model,
                  executor,
                  SearchLimits.NONE,
                  snapshot -> {
                    if (snapshot.objective().isEmpty()) {
                      withoutPlan.set(snapshot.candidates());
                    }
                  });
      Reference.assertProves(result, new Reference(model).optimum());
      assertThat(result.statistics().cuts().get(MasterProblem.FEASIBILITY)).isGreaterThan(50);
      assertThat(withoutPlan).hasValueLessThan(40);
    }
  }
}
