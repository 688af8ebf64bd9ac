package dev.recourse.stochastic.benders;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.stochastic.checkpoint.Checkpoint;
import dev.recourse.stochastic.checkpoint.CheckpointJournal;
import dev.recourse.stochastic.checkpoint.MemoryJournal;
import dev.recourse.stochastic.decomposition.ModelViews;
import dev.recourse.stochastic.decomposition.ScenarioGroups;
import dev.recourse.stochastic.method.RecordingExecutor;
import dev.recourse.stochastic.method.SolveStrategy;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.Outcome;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.Reference;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import dev.recourse.stochastic.recourse.RecourseEvaluator;
import dev.recourse.stochastic.recourse.RelaxedTask;
import dev.recourse.stochastic.scaling.ScaledModel;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Strengthening;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.work.ThreadExecutor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Blocks, flow networks and the start from a sample, each against the extensive form. */
class StructuredRecourseTest {
  private static final int ITEMS = 3;
  private static final int SCENARIOS = 6;

  /**
   * Each item is a flow of random size over a few arcs, which the first stage opens or sizes.
   * Unless the arcs are shared, each item is a block. Some models have a negative cost, a gain or a
   * row that rewards flow, with which a cycle can pay.
   */
  private static TwoStageModel flows(Random random, boolean binary, boolean shared, int scenarios) {
    int nodes = 4;
    int arcs = 7;
    int flaw = random.nextInt(6);
    List<Variable> variables = new ArrayList<>();
    for (int arc = 0; arc < arcs; arc++) {
      variables.add(new Variable("open" + arc, 5 + random.nextInt(40), 0, 1, binary));
    }
    int[] from = random.ints(arcs, 0, nodes).toArray();
    int[] to =
        Arrays.stream(from).map(node -> (node + 1 + random.nextInt(nodes - 1)) % nodes).toArray();
    // The first arcs are a cycle through the nodes that have a row, so each item hangs together.
    for (int arc = 0; arc < nodes - 1; arc++) {
      from[arc] = arc;
      to[arc] = (arc + 1) % (nodes - 1);
    }
    List<Constraint> rows = new ArrayList<>();
    List<RandomEntry> entries = new ArrayList<>();
    SparseVector[] loads = new SparseVector[arcs];
    for (int item = 0; item < ITEMS; item++) {
      SparseVector[] balances = new SparseVector[nodes];
      Arrays.fill(balances, SparseVector.EMPTY);
      for (int arc = 0; arc < arcs; arc++) {
        int flow = variables.size();
        variables.add(
            Variable.nonNegative(
                "flow" + flow, flaw == 0 && arc == 0 ? -9 : 1 + random.nextInt(3)));
        balances[from[arc]] = balances[from[arc]].with(flow, 1);
        balances[to[arc]] = balances[to[arc]].with(flow, flaw == 1 ? -2 : -1);
        loads[arc] =
            (shared && item > 0 ? loads[arc] : SparseVector.EMPTY.with(arc, -30)).with(flow, 1);
        if (!shared || item == ITEMS - 1) {
          rows.add(Constraint.atMost("room" + flow, loads[arc], 0));
        }
        if (flaw == 2 && arc == 0) {
          variables.add(Variable.nonNegative("idle" + flow, 20));
          rows.add(
              Constraint.atLeast(
                  "use" + flow, SparseVector.EMPTY.with(flow, 1).with(flow + 1, 1), 25));
        }
      }
      balances[item] = balances[item].with(variables.size(), 1);
      variables.add(Variable.nonNegative("outsource" + item, 25));
      for (int node = 0; node < nodes - 1; node++) {
        if (node == item) {
          entries.add(RandomEntry.rightSide(rows.size()));
        }
        rows.add(Constraint.equalTo("keep" + rows.size(), balances[node], 0));
      }
    }
    List<Outcome> outcomes =
        Stream.generate(
                () ->
                    new Outcome(
                        1.0 / scenarios,
                        IntStream.range(0, ITEMS).toArray(),
                        random.doubles(ITEMS, 1, 12).toArray()))
            .limit(scenarios)
            .toList();
    return new TwoStageModel(
        new CoreModel("flows", Sense.MIN, 0, variables, rows, arcs, 0),
        new Distribution(entries, List.of(outcomes)));
  }

  private static SolveResult solve(
      TwoStageModel model, TaskExecutor executor, SearchLimits limits, CheckpointJournal journal) {
    try (executor) {
      return SolveStrategy.USUAL
          .by(new BendersMethod())
          .solve(model, executor, limits, journal, snapshot -> {});
    }
  }

  @Test
  void cutsByBlockAndBoundsOnFlowsKeepTheOptimum() {
    Random random = new Random(1);
    int withImpliedBounds = 0;
    for (int trial = 0; trial < 100; trial++) {
      boolean shared = trial % 4 < 2;
      TwoStageModel model = flows(random, trial % 2 == 0, shared, SCENARIOS);
      assertThat(ScenarioGroups.of(model).blocks()).isEqualTo(shared ? 0 : ITEMS);
      SolveResult result =
          solve(model, new ThreadExecutor(model, 1), SearchLimits.NONE, CheckpointJournal.NONE);
      Reference.assertProves(result, new Reference(model).optimum());
      Reference.assertTrueValue(model, result);
      withImpliedBounds += result.statistics().cuts().containsKey("implied-bound") ? 1 : 0;
    }
    assertThat(withImpliedBounds).isGreaterThan(10);
  }

  @Test
  void theCutsOfMergedBlocksAddUpToTheWholeCut() {
    Random random = new Random(2);
    TwoStageModel model = flows(random, true, false, SCENARIOS);
    SparseVector candidate = SparseVector.of(random.doubles(7, 0, 0.3).toArray());
    for (Strengthening strength : List.of(Strengthening.NONE, Strengthening.IMPLIED_BOUNDS)) {
      try (RecourseEvaluator evaluator = new RecourseEvaluator(model)) {
        Task task = Task.of(new RelaxedTask(List.of(), strength, 2), candidate, 0, SCENARIOS);
        SliceResult.Value whole =
            (SliceResult.Value) evaluator.evaluate(task, "", StopSignal.NEVER).slices().get(0);
        assertThat(whole.blocks()).hasSize(2);
        assertThat(
                whole.blocks().stream().mapToDouble(SliceResult.Value::relaxed).sum()
                    - whole.relaxed())
            .isBetween(-1e-8, 1e-8);
        for (int arc = 0; arc < 7; arc++) {
          double sum =
              whole.blocks().get(0).slope().at(arc) + whole.blocks().get(1).slope().at(arc);
          assertThat(sum - whole.slope().at(arc)).isBetween(-1e-8, 1e-8);
        }
      }
    }
  }

  @Test
  void aSearchWithBlocksResumesFromEachOfItsCheckpoints() {
    TwoStageModel model = flows(new Random(3), false, false, SCENARIOS);
    MemoryJournal journal = new MemoryJournal(Checkpoint.EMPTY);
    solve(model, new ThreadExecutor(model, 1), SearchLimits.NONE, journal);
    assertThat(journal.latest().search().orElseThrow().columns())
        .isEqualTo(7 + SCENARIOS * (1 + ITEMS) + 1);
    double optimum = new Reference(model).optimum();
    for (Checkpoint saved : journal.saved) {
      Reference.assertProves(
          solve(model, new ThreadExecutor(model, 1), SearchLimits.NONE, new MemoryJournal(saved)),
          optimum);
    }
  }

  @Test
  void aSavedMasterKeepsItsLayoutWithOrWithoutBlocks() {
    for (int scenarios : new int[] {1, 4, 16, 20, 64, 600}) {
      TwoStageModel model = flows(new Random(4), false, false, scenarios);
      ScaledModel scaled = ScaledModel.of(model);
      ScenarioGroups fresh = ScenarioGroups.of(model);
      int columns = 7 + fresh.count() * (1 + fresh.blocks()) + 1;
      assertThat(ModelViews.of(scaled, Risk.NEUTRAL, columns).groups()).isEqualTo(fresh);
      // The first release had no blocks, and one of these numbers of groups.
      for (int groups : new int[] {Math.min(scenarios, 16), Math.min(scenarios, 500)}) {
        assertThat(ModelViews.of(scaled, Risk.NEUTRAL, 7 + groups + 1).groups())
            .isEqualTo(new ScenarioGroups(scenarios, groups, 0));
      }
    }
  }

  @Test
  void manyScenariosStartFromASample() {
    TwoStageModel model = flows(new Random(5), false, true, 800);
    RecordingExecutor executor = new RecordingExecutor(model, 1, 100);
    Reference.assertProves(
        solve(model, executor, SearchLimits.NONE, CheckpointJournal.NONE),
        new Reference(model).optimum());
    assertThat(
            executor.solved.stream()
                .filter(solved -> solved.kind() instanceof RelaxedTask)
                .limit(16))
        .as("the first solves, which a whole round would take in order")
        .anyMatch(solved -> solved.scenario() > 400);
  }
}
