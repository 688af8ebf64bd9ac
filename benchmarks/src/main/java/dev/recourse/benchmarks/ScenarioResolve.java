package dev.recourse.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.problems.serverlocation.ServerLocationGenerator;
import dev.recourse.stochastic.recourse.RecourseEvaluator;
import dev.recourse.stochastic.recourse.RelaxedTask;
import dev.recourse.stochastic.task.Strengthening;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskResult;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The time to load the next server-location scenario, solve its LP, and add it to a cut. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 2)
@Fork(1)
public class ScenarioResolve {
  private static final int SERVERS = 10;
  private static final int SCENARIOS = 200;
  private static final int CANDIDATES = 5;

  @Param({"DENSE", "SPARSE", "HIGHS"})
  public BackEnd backEnd = BackEnd.RESIDENT;

  private final List<Task> tasks = new ArrayList<>();
  private @Nullable RecourseEvaluator evaluator;

  /** Draws a 60 × 510 second stage, and candidates that open two to six servers. */
  @Setup
  public void setUp() {
    evaluator =
        new RecourseEvaluator(
            ServerLocationGenerator.of(SERVERS, 50, SCENARIOS, 1).model(), backEnd::attach);
    SplittableRandom random = new SplittableRandom(1);
    double none = Double.POSITIVE_INFINITY;
    for (int candidate = 0; candidate < CANDIDATES; candidate++) {
      SparseVector.Builder open = new SparseVector.Builder();
      random
          .ints(0, SERVERS)
          .distinct()
          .limit(candidate + 2L)
          .sorted()
          .forEach(server -> open.add(server, 1));
      tasks.add(
          new Task(
              new RelaxedTask(Strengthening.NONE),
              open.build(),
              List.of(new Task.Slice(0, SCENARIOS, none)),
              none,
              false));
    }
  }

  @Benchmark
  @OperationsPerInvocation(CANDIDATES * SCENARIOS)
  public List<TaskResult> resolve() {
    RecourseEvaluator warm = requireNonNull(evaluator);
    return tasks.stream().map(task -> warm.evaluate(task, "", StopSignal.NEVER)).toList();
  }

  @TearDown
  public void tearDown() {
    requireNonNull(evaluator).close();
  }
}
