package dev.recourse.benchmarks;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.problems.graph.FractionalTour;
import dev.recourse.problems.graph.MaximumFlow;
import dev.recourse.problems.graph.SubtourSeparation;
import dev.recourse.problems.routing.RoutingFamily;
import dev.recourse.stochastic.benders.BendersMethod;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.model.SampleKey;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.recourse.RecourseEvaluator;
import dev.recourse.stochastic.recourse.RelaxedTask;
import dev.recourse.stochastic.task.ScenarioScope;
import dev.recourse.stochastic.task.Strengthening;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.task.TaskResult;
import dev.recourse.stochastic.work.ThreadExecutor;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jgrapht.alg.StoerWagnerMinimumCut;
import org.jgrapht.alg.flow.PushRelabelMFImpl;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.WeightedMultigraph;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The routing problems' own graph code on 100 places, beside what it stands in for. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class RoutingKernels {
  private static final int NODES = 100;
  private static final int SCENARIOS = 100;
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** Half of a tour that steps by one, and half of one that steps by three. */
  private final int[] from = IntStream.range(0, 2 * NODES).map(edge -> edge % NODES).toArray();

  private final int[] to =
      IntStream.range(0, 2 * NODES).map(edge -> (edge + (edge < NODES ? 1 : 3)) % NODES).toArray();
  private final double[] weights = DoubleStream.generate(() -> 0.5).limit(2 * NODES).toArray();
  private final double[] visits = DoubleStream.generate(() -> 1).limit(NODES).toArray();
  private final RecourseEvaluator flow;
  private final RecourseEvaluator lp;
  private final Task task;

  public RoutingKernels() {
    Random random = new Random(1);
    String places =
        "DIMENSION: "
            + NODES
            + "\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
            + IntStream.rangeClosed(1, NODES)
                .mapToObj(
                    id ->
                        id
                            + " "
                            + (10 * id + random.nextInt(30))
                            + " "
                            + random.nextInt(200)
                            + "\n")
                .collect(Collectors.joining());
    TwoStageModel model =
        ScenarioScope.of(new SampleKey(1, 0, SCENARIOS, 0))
            .scenariosOf(
                RoutingFamily.input(
                        RoutingFamily.FAILURE_PATH,
                        new InputFile("places", places.getBytes(StandardCharsets.UTF_8)),
                        Map.of())
                    .read(warning -> {}));
    flow = new RecourseEvaluator(model);
    lp = new RecourseEvaluator(new TwoStageModel(model.core(), model.distribution()));
    try (TaskExecutor executor = new ThreadExecutor(model, 1)) {
      SparseVector path =
          model
              .core()
              .plan(
                  new BendersMethod()
                      .solve(model, executor, SearchLimits.NONE, snapshot -> {})
                      .firstStage());
      task =
          new Task(
              new RelaxedTask(Strengthening.NONE),
              path,
              List.of(new Task.Slice(0, SCENARIOS, NONE)),
              NONE,
              false);
    }
  }

  @Benchmark
  public Set<BitSet> cutsOwn() {
    return new SubtourSeparation(new FractionalTour(0, visits, from, to, weights), 0.01).violated;
  }

  @Benchmark
  public double cutsJGraphT() {
    return new StoerWagnerMinimumCut<>(graph()).minCutWeight();
  }

  private WeightedMultigraph<Integer, DefaultWeightedEdge> graph() {
    WeightedMultigraph<Integer, DefaultWeightedEdge> graph =
        new WeightedMultigraph<>(DefaultWeightedEdge.class);
    IntStream.range(0, NODES).forEach(graph::addVertex);
    IntStream.range(0, from.length)
        .forEach(edge -> graph.setEdgeWeight(graph.addEdge(from[edge], to[edge]), weights[edge]));
    return graph;
  }

  @Benchmark
  public double flowsOwn() {
    MaximumFlow flows = new MaximumFlow(NODES, from.length);
    IntStream.range(0, from.length)
        .forEach(edge -> flows.addEdge(from[edge], to[edge], weights[edge]));
    return IntStream.range(1, NODES).mapToDouble(sink -> flows.flow(0, sink, NONE)).sum();
  }

  @Benchmark
  public double flowsJGraphT() {
    PushRelabelMFImpl<Integer, DefaultWeightedEdge> flows = new PushRelabelMFImpl<>(graph());
    return IntStream.range(1, NODES).mapToDouble(sink -> flows.calculateMaximumFlow(0, sink)).sum();
  }

  @Benchmark
  public TaskResult failuresByFlow() {
    return flow.evaluate(task, "", StopSignal.NEVER);
  }

  @Benchmark
  public TaskResult failuresByLp() {
    return lp.evaluate(task, "", StopSignal.NEVER);
  }
}
