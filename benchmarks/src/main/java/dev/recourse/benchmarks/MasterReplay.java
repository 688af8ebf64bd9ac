package dev.recourse.benchmarks;

import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.tree.BranchingDecision;
import dev.recourse.engine.tree.Cut;
import dev.recourse.engine.tree.SearchState;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.decomposition.ScenarioGroups;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Warm solves of the master of a {@link RecordedRun}, for a recourse that never costs less than
 * zero. Its cuts are added in order, a round at a time, and slack ones are removed now and then.
 * Its open nodes are visited last.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 2)
@Measurement(iterations = 3, time = 2)
@Fork(1)
public class MasterReplay {
  private static final int ROUNDS_BETWEEN_PURGES = 10;
  private static final int MOST_NODES = 50;

  @Param("examples/depots")
  public String input = "";

  @Param("100")
  public int points;

  @Param({"RESIDENT", "HIGHS"})
  public BackEnd backEnd = BackEnd.RESIDENT;

  /** The edits before each solve. They are the same for every back end. */
  private final List<Consumer<LpModel>> steps = new ArrayList<>();

  private LpModel start = new LpModel();

  /** Records the run, and turns it into steps. */
  @Setup
  public void setUp() {
    RecordedRun run = RecordedRun.of(input, points);
    ScenarioGroups groups = ScenarioGroups.of(run.model());
    start = new MasterProblem(run.model(), new double[groups.count()], groups.blocks(), false).lp;
    List<Cut> cuts = run.search().state().within(start.columns()).cuts();
    int perRound = groups.count() * Math.max(1, groups.blocks());
    try (LpSolver guide = new AutoLpSolver(start.copy())) {
      for (int first = 0; first < cuts.size(); first += perRound) {
        BitSet slack = new BitSet();
        for (int row = start.rows();
            steps.size() % ROUNDS_BETWEEN_PURGES == 0 && row < guide.model().rows();
            row++) {
          slack.set(row, guide.dual(row) == 0);
        }
        List<Cut> round = cuts.subList(first, Math.min(cuts.size(), first + perRound));
        steps.add(
            lp -> {
              lp.removeRows(slack);
              round.forEach(cut -> lp.addRow(cut.terms(), cut.lower(), cut.upper()));
            });
        steps.get(steps.size() - 1).accept(guide.model());
        guide.solve();
      }
    }
    run.search().state().openNodes().stream()
        .limit(MOST_NODES)
        .forEach(node -> steps.add(lp -> moveTo(node, lp)));
  }

  @Benchmark
  public void replay(SolveCounts counts) {
    try (LpSolver solver = backEnd.attach(start.copy())) {
      for (Consumer<LpModel> step : steps) {
        step.accept(solver.model());
        counts.count(solver);
      }
    }
  }

  private void moveTo(SearchState.OpenNode node, LpModel lp) {
    for (int column = 0; column < lp.columns(); column++) {
      lp.setColumnBounds(column, start.lower(column), start.upper(column));
    }
    for (BranchingDecision decision : node.decisions()) {
      if (decision instanceof BranchingDecision.Bounds bounds) {
        int column = bounds.column();
        lp.setColumnBounds(
            column,
            Math.max(lp.lower(column), bounds.lower()),
            Math.min(lp.upper(column), bounds.upper()));
      }
    }
  }
}
