package dev.recourse.cli.solve;

import dev.recourse.cli.option.Converters;
import dev.recourse.cli.option.Subcommand;
import dev.recourse.cli.output.JsonOption;
import dev.recourse.cli.output.OutputFile;
import dev.recourse.cli.output.ReportOptions;
import dev.recourse.cli.process.CommandClock;
import dev.recourse.cli.process.TerminationSignals;
import dev.recourse.cli.progress.ProgressDisplay;
import dev.recourse.cli.progress.RunState;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.job.Job;
import dev.recourse.master.checkpoint.BackgroundJournal;
import dev.recourse.messaging.metrics.MetricRegistry;
import dev.recourse.messaging.metrics.MetricsServer;
import dev.recourse.messaging.metrics.ServerEndpoint;
import dev.recourse.report.RunReport;
import dev.recourse.report.SamplingText;
import dev.recourse.stochastic.checkpoint.CheckpointJournal;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.Warnings;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.study.Replication;
import dev.recourse.stochastic.study.Study;
import dev.recourse.stochastic.study.StudyListener;
import dev.recourse.stochastic.study.StudyResult;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.work.ThreadExecutor;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options and the steps of a command whose master runs in this process. */
final class LocalRun {
  /**
   * What a command does with its model.
   *
   * @param headline the first line that is printed
   * @param planFile the file that was read besides the model's, if any
   */
  record Work(
      String headline,
      String method,
      Optional<String> planFile,
      Function<Study, StudyResult> run) {}

  /** Checks what a command needs of a model, before any worker is started. */
  interface Preparation {
    Work prepare(Job job, TwoStageModel model, Consumer<String> warnings);
  }

  @Mixin private JsonOption json = new JsonOption();
  @Mixin private ReportOptions report = new ReportOptions();
  @Mixin private WorkerPoolOptions workerPool = new WorkerPoolOptions();

  @Option(
      names = "--metrics-port",
      paramLabel = "PORT",
      converter = Converters.Port.class,
      description = "Serve /metrics on this loopback port during the run; 0 picks a free one.")
  private @Nullable Integer metricsPort;

  private final Subcommand command;
  private final CheckpointOptions checkpoint;
  private final ScenarioCsvOptions scenarioCsv;

  /** Takes the options that only some commands have. A command without them passes them unset. */
  LocalRun(Subcommand command, CheckpointOptions checkpoint, ScenarioCsvOptions scenarioCsv) {
    this.command = command;
    this.checkpoint = checkpoint;
    this.scenarioCsv = scenarioCsv;
  }

  /** Returns whether an output needs the plan's cost in each scenario. */
  boolean needsScenarioCosts() {
    return report.wantsPage();
  }

  void run(Function<Warnings, Job> jobOfOptions, Preparation preparation) {
    CommandClock clock = (CommandClock) command.spec().root().userObject();
    json.checkWritable();
    workerPool.check();
    try (TerminationSignals signals = new TerminationSignals()) {
      Warnings warnings = new Warnings(command::warn);
      Job job = jobOfOptions.apply(warnings);
      JobInput input = job.input();
      TwoStageModel model = job.read(warnings);
      scenarioCsv.check(model);
      Work work = preparation.prepare(job, model, warnings);
      OutputFile.check(
          Stream.of(json.files(), report.files(), checkpoint.files(), scenarioCsv.files())
              .flatMap(files -> files)
              .toList(),
          Stream.concat(job.fileNames(), work.planFile.stream()));
      command.err().println(work.headline);
      Optional<BackgroundJournal> opened = checkpoint.open(job, command);
      CheckpointJournal journal = opened.isPresent() ? opened.get() : CheckpointJournal.NONE;
      // Like the time limit, the node limit counts from this command's start.
      long before = journal.latest().search().map(search -> search.state().nodes()).orElse(0L);
      long nodes = Math.min(job.nodes(), Long.MAX_VALUE - before) + before;
      SearchLimits limits =
          new SearchLimits(nodes, job.gap(), () -> job.seconds() - clock.seconds(), signals);
      RunState state = new RunState(clock::seconds);
      // The result is written before the workers are stopped, since a signal may cut that short.
      try (WorkerPool workers = workerPool.create(model, input, command.err());
          MetricsServer unusedServer = serveMetrics(state, workers)) {
        StudyResult findings = study(work, job, model, workers, limits, journal, state);
        findings.result().warnings().forEach(warnings);
        RunReport result =
            new RunReport(
                model, input.planFormat(model), findings, warnings.list(), state.timing());
        json.write(command, result.summary(), result::json);
        report.write(job, model, result::json, result::summary, findings.values(), command::warn);
        scenarioCsv.write(findings.values(), signals, command::warn);
      } finally {
        opened.ifPresent(BackgroundJournal::finish);
      }
    }
  }

  private StudyResult study(
      Work work,
      Job job,
      TwoStageModel model,
      WorkerPool workers,
      SearchLimits limits,
      CheckpointJournal journal,
      RunState state) {
    Optional<TaskExecutor> executor = workers.start(limits);
    if (executor.isEmpty() && job.start().isPresent()) {
      // Time ran out before any worker had joined, and the starting plan is still to be costed.
      try (TaskExecutor own = new ThreadExecutor(model, 1)) {
        return work.run.apply(new Study(model, own, limits, state::update, journal));
      }
    }
    if (executor.isEmpty()) {
      return StudyResult.of(
          SolveResult.unstarted(limits.raisedReason(), model.core().sense(), work.method),
          job.request().strategy().risk());
    }
    state.watch(executor.get()::workers);
    if (model.formulation().isPresent()) {
      state.endStartup();
    }
    try (ProgressDisplay display =
        ProgressDisplay.start(state, command.err(), workers.howToJoin())) {
      StudyListener listener =
          new StudyListener() {
            @Override
            public void update(BoundsSnapshot snapshot) {
              state.update(snapshot);
              report.convergence.offer(snapshot, state.seconds());
              workers.checkAlive(limits);
            }

            @Override
            public void replicated(Replication replication) {
              display.note(SamplingText.of(replication));
            }

            @Override
            public void began(Phase phase) {
              state.endStartup();
              display.note(SamplingText.of(phase));
            }
          };
      return work.run.apply(new Study(model, executor.get(), limits, listener, journal));
    }
  }

  private @Nullable MetricsServer serveMetrics(RunState state, WorkerPool workers) {
    if (metricsPort == null) {
      return null;
    }
    MetricRegistry metrics = new MetricRegistry();
    state.publish(metrics);
    workers.publish(metrics);
    MetricsServer server =
        new MetricsServer(
            ServerEndpoint.loopback(metricsPort),
            metrics,
            () -> state.workers() > 0 ? Optional.empty() : Optional.of("no worker is alive"));
    command.err().println("Metrics are at " + server.address());
    return server;
  }
}
