package dev.recourse.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.recourse.engine.lp.Basis;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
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
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Warm solves of an instance's own recourse, whose matrix and costs are fixed. A few scenarios are
 * solved at the last points of a {@link RecordedRun}, each from its own last basis.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 2)
@Measurement(iterations = 3, time = 2)
@Fork(1)
public class RecourseReplay {
  private static final int SCENARIOS = 3;
  private static final int REPLAYED_POINTS = 5;

  @Param("examples/depots")
  public String input = "";

  @Param("25")
  public int points;

  @Param({"PRESOLVED", "HIGHS", "PRESOLVED_HIGHS"})
  public BackEnd backEnd = BackEnd.PRESOLVED;

  /** By scenario, its LP at each point. */
  private final List<List<LpModel>> lps = new ArrayList<>();

  private final Map<Integer, Basis> bases = new HashMap<>();
  private @Nullable LpSolver solver;

  /** Records the run, and replays it once so that each scenario has a basis. */
  @Setup
  public void setUp() {
    RecordedRun run = RecordedRun.of(input, points);
    List<SparseVector> last =
        new ArrayList<>(
            run.candidates()
                .subList(
                    Math.max(0, run.candidates().size() - REPLAYED_POINTS),
                    run.candidates().size()));
    // Going back along the same points makes every step of a repeated replay one that the run took.
    for (int point = last.size() - 2; point > 0; point--) {
      last.add(last.get(point));
    }
    for (int scenario = 0; scenario < Math.min(SCENARIOS, run.model().scenarios()); scenario++) {
      CoreModel core = run.model().realised(scenario);
      lps.add(last.stream().map(point -> secondStage(core, point)).toList());
    }
    solver = backEnd.attach(lps.get(0).get(0).copy());
    replay(new SolveCounts());
  }

  @Benchmark
  public void replay(SolveCounts counts) {
    LpSolver warm = requireNonNull(solver);
    for (int point = 0; point < lps.get(0).size(); point++) {
      for (int scenario = 0; scenario < lps.size(); scenario++) {
        LpModel next = lps.get(scenario).get(point);
        for (int row = 0; row < next.rows(); row++) {
          warm.model().setRowBounds(row, next.rowLower(row), next.rowUpper(row));
        }
        Optional.ofNullable(bases.get(scenario)).ifPresent(warm::setBasis);
        counts.count(warm);
        bases.put(scenario, warm.basis());
      }
    }
  }

  @TearDown
  public void tearDown() {
    requireNonNull(solver).close();
  }

  private static LpModel secondStage(CoreModel core, SparseVector point) {
    int first = core.firstVariables();
    LpModel lp = new LpModel();
    for (Variable variable : core.variables().subList(first, core.variables().size())) {
      lp.addColumn(core.sense().orient(variable.cost()), variable.least(), variable.most());
    }
    for (Constraint row :
        core.constraints().subList(core.firstConstraints(), core.constraints().size())) {
      SparseVector.Builder terms = new SparseVector.Builder();
      double side = row.rightSide();
      for (int entry = 0; entry < row.terms().size(); entry++) {
        int column = row.terms().index(entry);
        if (column < first) {
          side -= row.terms().value(entry) * point.at(column);
        } else {
          terms.add(column - first, row.terms().value(entry));
        }
      }
      lp.addRow(terms.build(), row.lowerAt(side), row.upperAt(side));
    }
    return lp;
  }
}
