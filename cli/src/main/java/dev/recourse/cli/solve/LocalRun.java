package dev.recourse.cli.solve;

import dev.recourse.cli.option.Converters;
import dev.recourse.cli.output.JsonOption;
import dev.recourse.cli.output.OutputFile;
import dev.recourse.cli.output.ReportOptions;
import dev.recourse.cli.process.CommandClock;
import dev.recourse.cli.process.TerminationSignals;
import dev.recourse.cli.progress.ProgressDisplay;
import dev.recourse.cli.progress.RunState;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.job.Job;
import dev.recourse.master.checkpoint.BackgroundJournal;
import dev.recourse.messaging.metrics.MetricRegistry;
import dev.recourse.messaging.metrics.MetricsServer;
import dev.recourse.messaging.metrics.ServerEndpoint;
import dev.recourse.report.DisplayText;
import dev.recourse.report.RunReport;
import dev.recourse.report.SamplingText;
import dev.recourse.stochastic.checkpoint.CheckpointJournal;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.Warnings;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.study.Replication;
import dev.recourse.stochastic.study.Study;
import dev.recourse.stochastic.study.StudyListener;
import dev.recourse.stochastic.study.StudyResult;
import dev.recourse.stochastic.task.TaskExecutor;
import java.io.PrintWriter;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options and the steps of a command whose master runs in this process. */
final class LocalRun {
  /** What a command does with a model. */
  interface Work {
    /** Returns the first line that is printed: the model, and what is done with it. */
    String headline();

    String method();

    /** Opens the journal in which the work saves its progress, if it has one. */
    default Optional<BackgroundJournal> journal(JobInput job, PrintWriter err) {
      return Optional.empty();
    }

    /** Returns the files that its own options have it write. */
    Stream<OutputFile> files();

    /** Returns the files that it has read, besides the model's. */
    default Stream<String> inputs() {
      return Stream.empty();
    }

    /** Runs it. With {@code byScenario}, the plan is also costed scenario by scenario. */
    StudyResult run(Study study, boolean byScenario);

    /** Writes what it has besides the result. */
    default void finish(StudyResult answer, StopSignal signals, PrintWriter err) {}
  }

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

  void run(CommandLine command, Function<Warnings, Job> jobOfOptions, Preparation preparation) {
    PrintWriter out = command.getOut();
    PrintWriter err = command.getErr();
    CommandClock clock = (CommandClock) command.getCommandSpec().root().userObject();
    json.checkWritable();
    workerPool.check();
    try (TerminationSignals signals = new TerminationSignals()) {
      Warnings warnings = DisplayText.warningsTo(err);
      Job job = jobOfOptions.apply(warnings);
      JobInput input = job.input();
      TwoStageModel model = job.read(warnings);
      Work work = preparation.prepare(job, model, warnings);
      OutputFile.check(
          Stream.of(json.files(), report.files(), work.files()).flatMap(files -> files).toList(),
          Stream.concat(input.files().values().stream().map(InputFile::name), work.inputs()));
      err.println(work.headline());
      Optional<BackgroundJournal> backgroundJournal = work.journal(input, err);
      CheckpointJournal journal =
          backgroundJournal.isPresent() ? backgroundJournal.get() : CheckpointJournal.NONE;
      // Like the time limit, the node limit counts from this command's start.
      long before = journal.latest().search().map(search -> search.state().nodes()).orElse(0L);
      SearchLimits limits =
          new SearchLimits(
              Math.min(job.nodes(), Long.MAX_VALUE - before) + before,
              job.gap(),
              () -> job.seconds() - clock.seconds(),
              signals);
      RunState state = new RunState(clock::seconds);
      // The result is out before the workers are torn down, which a signal might cut short.
      try (WorkerPool workers = workerPool.create(model, input, err);
          MetricsServer unusedServer = serveMetrics(state, workers, err)) {
        StudyResult answer = answer(work, job, model, workers, limits, journal, state, err);
        answer.result().warnings().forEach(warnings);
        RunReport result =
            new RunReport(model, input.planFormat(model), answer, warnings.list(), state.timing());
        (json.isStandardOutput() ? err : out).print(result.summary());
        json.write(result::json, out);
        out.flush();
        err.flush();
        report.write(job, model, result::json, result::summary, answer.values(), err);
        work.finish(answer, signals, err);
      } finally {
        backgroundJournal.ifPresent(BackgroundJournal::finish);
      }
    }
  }

  private StudyResult answer(
      Work work,
      Job job,
      TwoStageModel model,
      WorkerPool workers,
      SearchLimits limits,
      CheckpointJournal journal,
      RunState state,
      PrintWriter err) {
    Optional<TaskExecutor> executor = workers.start(limits);
    if (executor.isEmpty()) {
      return StudyResult.of(
          SolveResult.unstarted(limits.raisedReason(), model.core().sense(), work.method()),
          job.request().strategy().risk());
    }
    state.watch(executor.get()::workers);
    if (model.formulation().isPresent()) {
      state.endStartup();
    }
    try (ProgressDisplay display = ProgressDisplay.start(state, err, workers.howToJoin())) {
      StudyListener studyListener =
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
      return work.run(
          new Study(model, executor.get(), limits, studyListener, journal), report.wantsPage());
    }
  }

  private @Nullable MetricsServer serveMetrics(
      RunState state, WorkerPool workers, PrintWriter err) {
    if (metricsPort == null) {
      return null;
    }
    MetricRegistry metrics = new MetricRegistry();
    state.publish(metrics);
    workers.publish(metrics);
    MetricsServer server =
        new MetricsServer(ServerEndpoint.loopback(metricsPort), metrics, () -> state.workers() > 0);
    err.println("Metrics are at " + server.address());
    return server;
  }
}
