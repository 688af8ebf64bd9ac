package dev.recourse.cli;

import static java.util.Objects.requireNonNull;

import dev.recourse.cli.report.ModelReport;
import dev.recourse.cli.report.ProgressDisplay;
import dev.recourse.cli.report.ResultJson;
import dev.recourse.cli.report.RunState;
import dev.recourse.cli.report.Summary;
import dev.recourse.cli.report.Text;
import dev.recourse.cli.report.Timing;
import dev.recourse.engine.tree.Limits;
import dev.recourse.messaging.metrics.Metric;
import dev.recourse.messaging.metrics.MetricsServer;
import dev.recourse.stochastic.decomposition.CutChoice;
import dev.recourse.stochastic.input.JobInput;
import dev.recourse.stochastic.method.Method;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.solve.Result;
import dev.recourse.stochastic.task.TaskExecutor;
import java.io.PrintWriter;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code recourse solve}. */
@Command(name = "solve", description = "Solve a model to proven optimality.")
final class SolveCommand implements Runnable {

  @ParentCommand private @Nullable Main main;
  @Spec private @Nullable CommandSpec spec;
  @Mixin private InputOptions input = new InputOptions();
  @Mixin private JsonOption json = new JsonOption();

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      converter = Converters.Seconds.class,
      description = "Stop after this long, such as 90s, 5m or 2h.")
  private double timeLimit = Double.POSITIVE_INFINITY;

  @Option(
      names = "--node-limit",
      paramLabel = "N",
      converter = Converters.Nodes.class,
      description = "Stop after this many nodes.")
  private long nodeLimit = Long.MAX_VALUE;

  @Option(
      names = "--gap",
      paramLabel = "SHARE",
      converter = Converters.Gap.class,
      description = "The relative gap at which a plan counts as optimal (default: 1e-4).")
  private double gap = 1e-4;

  @Mixin private MethodOption method = new MethodOption();

  @Mixin private CutOptions cuts = new CutOptions();
  @Mixin private WorkforceOptions workforce = new WorkforceOptions();

  @Option(
      names = "--metrics-port",
      paramLabel = "PORT",
      converter = Converters.Port.class,
      description = "Serve /metrics on this loopback port during the run; 0 picks a free one.")
  private @Nullable Integer metricsPort;

  @Override
  public void run() {
    PrintWriter out = requireNonNull(spec).commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    long start = requireNonNull(main).startNanos;
    DoubleSupplier seconds = () -> (System.nanoTime() - start) / 1e9;
    method.check();
    CutChoice cutChoice = cuts.choice();
    json.checkWritable();
    workforce.check();
    try (Signals signals = new Signals()) {
      Consumer<String> warnings = warning -> err.println("warning: " + Text.printable(warning));
      JobInput job = input.job(warnings);
      TwoStageModel model = job.read(warnings);
      Method chosen = method.forModel(model, input.name(), cuts.namesFamily());
      cuts.warnIfIdle(chosen, model, warnings);
      err.println(ModelReport.headline(model) + "; solving by " + chosen.word());
      Limits limits = new Limits(nodeLimit, gap, () -> timeLimit - seconds.getAsDouble(), signals);
      RunState state = new RunState(seconds);
      // The result is out before the workers are torn down, which a signal might cut short.
      try (Workforce workers = workforce.create(model, job, err);
          MetricsServer unusedServer = serveMetrics(state, workers, err)) {
        Result result = solve(chosen, model, cutChoice, workers, limits, state, err);
        Timing timing = state.timing();
        (json.isStandardOutput() ? err : out).print(Summary.of(result, timing));
        json.write(() -> ResultJson.of(result, timing), out);
        out.flush();
        err.flush();
      }
    }
  }

  private static Result solve(
      Method chosen,
      TwoStageModel model,
      CutChoice cutChoice,
      Workforce workers,
      Limits limits,
      RunState state,
      PrintWriter err) {
    Optional<TaskExecutor> executor = workers.start(limits);
    if (executor.isEmpty()) {
      return Result.unstarted(limits.raisedReason(), model.core().sense(), chosen.word());
    }
    state.watch(executor.get());
    try (ProgressDisplay unusedDisplay = ProgressDisplay.start(state, err, workers.howToJoin())) {
      return chosen.solve(
          model,
          cutChoice,
          executor.get(),
          limits,
          standing -> {
            state.update(standing);
            workers.checkAlive(limits);
          });
    }
  }

  private @Nullable MetricsServer serveMetrics(RunState state, Workforce workers, PrintWriter err) {
    if (metricsPort == null) {
      return null;
    }
    Map<Metric, DoubleSupplier> sources = new EnumMap<>(state.metrics());
    sources.putAll(workers.metrics());
    MetricsServer server = new MetricsServer(metricsPort, sources, () -> state.workers() > 0);
    err.println("Metrics are at " + server.address());
    return server;
  }
}
