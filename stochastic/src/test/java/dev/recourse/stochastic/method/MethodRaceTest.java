package dev.recourse.stochastic.method;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.FeasibleSolution;
import dev.recourse.engine.tree.Mailbox;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.engine.tree.SearchProgress;
import dev.recourse.engine.tree.SearchState;
import dev.recourse.engine.tree.StopReason;
import dev.recourse.engine.tree.TreeResult;
import dev.recourse.stochastic.checkpoint.Checkpoint;
import dev.recourse.stochastic.checkpoint.MemoryJournal;
import dev.recourse.stochastic.checkpoint.SavedSearch;
import dev.recourse.stochastic.decomposition.CheckpointHandle;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.decomposition.SolveProgress;
import dev.recourse.stochastic.decomposition.TaskDispatcher;
import dev.recourse.stochastic.model.PlannerModels;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.scaling.ScaledModel;
import dev.recourse.stochastic.scaling.Units;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.work.ThreadExecutor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.LongToDoubleFunction;
import org.junit.jupiter.api.Test;

/** Races of scripted methods, whose bounds are known functions of their work. */
class MethodRaceTest {
  private static final TwoStageModel MODEL = PlannerModels.roster(new Random(1), 3, false);
  private static final long STEP = 50_000_000;
  private static final double PLAN = 100;

  private final MemoryJournal journal = new MemoryJournal(Checkpoint.EMPTY);
  private final List<String> turns = new ArrayList<>();
  private final List<BoundsSnapshot> shown = new ArrayList<>();

  /** It finds one plan, and each of its steps is a node. */
  private record Scripted(String name, LongToDoubleFunction boundAfter) implements SolutionMethod {
    @Override
    public OptionalLong leastTrial(TwoStageModel model) {
      return OptionalLong.of(0);
    }

    @Override
    public TreeResult search(MethodContext context) {
      throw new UnsupportedOperationException();
    }
  }

  private MethodRace race(SolutionMethod... methods) {
    ScaledModel scaled = new ScaledModel(MODEL, Units.OWN, false);
    CheckpointHandle checkpoints =
        new CheckpointHandle(journal, methods[0].name(), scaled, Risk.NEUTRAL);
    try (TaskExecutor executor = new ThreadExecutor(MODEL, 1)) {
      TaskDispatcher dispatcher =
          new TaskDispatcher(executor, new Mailbox(), Risk.NEUTRAL, Units.OWN);
      SolveProgress progress =
          new SolveProgress(scaled, dispatcher, SearchProgress.START, shown::add);
      MethodRace race =
          new MethodRace(
              MODEL,
              List.of(methods),
              methods[0],
              SearchLimits.NONE,
              progress,
              checkpoints,
              (method, master, limits) -> search((Scripted) method, limits, progress, checkpoints));
      TreeResult result = race.run(new MasterProblem(MODEL, new double[1], false));
      assertThat(result.reason()).isEqualTo(StopReason.CONVERGED);
      assertThat(result.progress().bound()).isEqualTo(PLAN);
      assertThat(shown).map(snapshot -> snapshot.bound().orElseThrow()).isSorted();
      return race;
    }
  }

  private TreeResult search(
      Scripted method, SearchLimits limits, SolveProgress progress, CheckpointHandle checkpoints) {
    turns.add(method.name());
    SearchState state = checkpoints.start(5, limits);
    for (long work = STEP; !limits.isRaised() && state.progress().gap() > 0; work += STEP) {
      long nodes = state.nodes() + 1;
      state =
          new SearchState(
              List.of(
                  new SearchState.OpenNode(List.of(), method.boundAfter().applyAsDouble(nodes))),
              List.of(),
              List.of(),
              Optional.of(new FeasibleSolution(SparseVector.EMPTY, PLAN)),
              Double.POSITIVE_INFINITY,
              0,
              nodes);
      checkpoints.save(5, state);
      progress.show(state.progress());
      progress.stepDone(work, state.progress());
    }
    StopReason reason = state.progress().gap() > 0 ? StopReason.INTERRUPTED : StopReason.CONVERGED;
    return new TreeResult(reason, state.incumbent(), state.progress(), 0, Map.of(), Map.of(), 0);
  }

  @Test
  void aLeaderWhoseGapNarrowsIsLeftAlone() {
    MethodRace race =
        race(
            new Scripted("steady", nodes -> nodes < 500 ? PLAN - 50.0 / nodes : PLAN),
            new Scripted("other", nodes -> PLAN));

    assertThat(turns).containsExactly("steady");
    assertThat(race.why())
        .isEqualTo("steady suits the model's structure, and no other method was tried");
  }

  @Test
  void aBetterBoundTakesTheLeadWithoutStartingAgain() {
    MethodRace race =
        race(
            new Scripted("stuck", nodes -> 90),
            new Scripted("other", nodes -> Math.min(PLAN, 94 + nodes / 20.0)));

    assertThat(turns).containsExactly("stuck", "other");
    assertThat(race.why())
        .isEqualTo("other had the better bound after stuck stalled at a gap of 10%");
    assertThat(journal.latest().search().orElseThrow().method()).isEqualTo("other");
  }

  @Test
  void afterAFailedTrialTheLeaderGoesOnWithItsTreeAndTheJournalNeverLosesIt() {
    MethodRace race =
        race(
            new Scripted("slow", nodes -> nodes < 50 ? 90 : PLAN),
            new Scripted("weak", nodes -> 80));

    assertThat(turns).containsExactly("slow", "weak", "slow");
    assertThat(race.why()).isEqualTo("slow kept the lead, since weak did no better in a trial");
    List<SavedSearch> saved =
        journal.saved.stream().flatMap(checkpoint -> checkpoint.search().stream()).toList();
    assertThat(saved).allMatch(search -> search.method().equals("slow"));
    assertThat(saved).map(search -> search.state().nodes()).isSorted();
  }
}
