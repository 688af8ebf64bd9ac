package dev.recourse.stochastic.method;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.stochastic.benders.BendersMethod;
import dev.recourse.stochastic.checkpoint.Checkpoint;
import dev.recourse.stochastic.checkpoint.CheckpointJournal;
import dev.recourse.stochastic.checkpoint.MemoryJournal;
import dev.recourse.stochastic.decomposition.ScenarioGroups;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.ModelClass;
import dev.recourse.stochastic.model.PlannerModels;
import dev.recourse.stochastic.model.Reference;
import dev.recourse.stochastic.model.Rewrites;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.SampleKey;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.patterns.DantzigWolfeMethod;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.work.ThreadExecutor;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Whole solves of planners' models, against enumeration or the extensive form. */
class PlannerModelsTest {

  private static SolveResult solve(
      SolveStrategy strategy, TwoStageModel model, int threads, CheckpointJournal journal) {
    try (TaskExecutor executor = new ThreadExecutor(model, threads)) {
      return strategy.solve(model, executor, SearchLimits.NONE, journal, snapshot -> {});
    }
  }

  private static SolveResult solve(SolutionMethod method, TwoStageModel model, int threads) {
    return solve(SolveStrategy.USUAL.by(method), model, threads, CheckpointJournal.NONE);
  }

  /** Tries every way to put the cases into the rooms, with the overtime in closed form. */
  private static double bestAssignment(TwoStageModel model, int cases, int rooms) {
    List<CoreModel> days = IntStream.range(0, model.scenarios()).mapToObj(model::realised).toList();
    CoreModel core = model.core();
    double best = Double.POSITIVE_INFINITY;
    for (int code = 0; code < Math.pow(rooms, cases); code++) {
      double[] values = new double[core.variables().size()];
      for (int each = 0, rest = code; each < cases; each++, rest /= rooms) {
        values[rest % rooms * (cases + 1)] = 1;
        values[rest % rooms * (cases + 1) + 1 + each] = 1;
      }
      double cost = core.firstStageCost(SparseVector.of(values));
      for (int day = 0; day < days.size(); day++) {
        for (int room = 0; room < rooms; room++) {
          Variable overtime = core.variables().get(core.firstVariables() + room);
          double over =
              Math.max(
                  0,
                  days.get(day)
                      .constraints()
                      .get(core.firstConstraints() + room)
                      .terms()
                      .dot(values));
          cost +=
              over > overtime.upper()
                  ? Double.POSITIVE_INFINITY
                  : model.distribution().probability(day) * overtime.cost() * over;
        }
      }
      best = Math.min(best, cost);
    }
    return best;
  }

  @Test
  void patternsAndOrderedRoomsAgreeWithEnumeration() {
    Random random = new Random(1);
    int infeasible = 0;
    long nodes = 0;
    for (int trial = 0; trial < Integer.getInteger("trials", 30); trial++) {
      TwoStageModel model = PlannerModels.rooms(random, 4, 5, 3, 1 + trial % 3);
      double optimum = bestAssignment(model, 5, 3);
      for (SolutionMethod method : List.of(new DantzigWolfeMethod(), new BendersMethod())) {
        SolveResult result =
            solve(method, trial % 5 < 2 ? Rewrites.rescale(model, random) : model, 1 + trial % 2);
        Reference.assertProves(result, optimum);
        nodes += result.snapshot().nodes();
      }
      infeasible += Double.isInfinite(optimum) ? 1 : 0;
    }
    assertThat(infeasible).isPositive();
    assertThat(nodes).as("the nodes, of which some must have been branched on").isGreaterThan(100);
  }

  @Test
  void bendersAgreesWithTheExtensiveForm() {
    Random random = new Random(2);
    Set<String> families = new HashSet<>();
    for (int trial = 0; trial < Integer.getInteger("trials", 40); trial++) {
      TwoStageModel model =
          switch (trial % 4) {
            case 0 -> PlannerModels.roster(random, 4, trial % 8 == 0);
            case 1 -> PlannerModels.commitment(random, 3, 3, 4);
            case 2 -> PlannerModels.echelons(random, 4, 2);
            default -> PlannerModels.lots(random, 4, 1 + trial % 3, 4);
          };
      Risk risk = trial % 5 == 4 ? new Risk(0.5, 0.5) : Risk.NEUTRAL;
      SolveStrategy strategy =
          new SolveStrategy(Optional.of(new BendersMethod()), OptionValues.NONE, risk);
      SolveResult result =
          solve(
              strategy,
              trial % 7 < 2 ? Rewrites.rescale(model, random) : model,
              1 + trial % 3 / 2,
              CheckpointJournal.NONE);
      Reference.assertProves(result, new Reference(model, risk).optimum());
      families.addAll(result.statistics().cuts().keySet());
    }
    assertThat(families).as("flow-path cuts need the mean scenario's rows").contains("flow-path");
  }

  @Test
  void aDayIsCutByTheHourAndKeepsItsOptimum() {
    TwoStageModel model = PlannerModels.commitment(new Random(3), 2, 5, 20);

    assertThat(ScenarioGroups.of(model).blocks()).isGreaterThan(1);
    Reference.assertProves(solve(new BendersMethod(), model, 1), new Reference(model).optimum());
  }

  @Test
  void searchesWithPatternsOrAMeanScenarioResumeFromTheirCheckpoints() {
    for (TwoStageModel model :
        List.of(
            PlannerModels.lots(new Random(4), 4, 2, 4),
            PlannerModels.rooms(new Random(4), 3, 5, 3, 3))) {
      MemoryJournal journal = new MemoryJournal(Checkpoint.EMPTY);
      double optimum = new Reference(model).optimum();
      Reference.assertProves(solve(SolveStrategy.USUAL, model, 1, journal), optimum);
      for (int index = 0; index < journal.saved.size(); index += 1 + journal.saved.size() / 8) {
        Reference.assertProves(
            solve(SolveStrategy.USUAL, model, 1, new MemoryJournal(journal.saved.get(index))),
            optimum);
      }
    }
  }

  @Test
  void aLargeModelHasASamplesPlanBeforeItsFirstBound() {
    TwoStageModel model = PlannerModels.echelons(new Random(5), 700, 30);
    List<BoundsSnapshot> shown = new ArrayList<>();
    SolveResult result;
    try (TaskExecutor executor = new ThreadExecutor(model, 1)) {
      SearchLimits untilAPlan = SearchLimits.NONE.withInterruption(() -> !shown.isEmpty());
      result =
          new BendersMethod()
              .solve(
                  model,
                  executor,
                  untilAPlan,
                  snapshot -> snapshot.objective().ifPresent(cost -> shown.add(snapshot)));
    }

    assertThat(shown.get(0).bound()).isEmpty();
    assertThat(result.firstStage()).as("the sites that are open").isNotEmpty();
  }

  @ParameterizedTest
  @EnumSource(ModelClass.class)
  void autoProvesEveryClassOfModel(ModelClass kind) {
    Random random = new Random(6);
    for (int trial = 0; trial < Integer.getInteger("trials", 6); trial++) {
      TwoStageModel small = kind.create(random);
      // With more scenarios than a few, a decomposition goes first.
      TwoStageModel model =
          small.over(small.distribution().sampled(new SampleKey(trial, 0, 11, 0)));
      SolveResult result = solve(SolveStrategy.USUAL, model, 1, CheckpointJournal.NONE);
      Reference.assertProves(result, new Reference(model).optimum());
    }
  }
}
