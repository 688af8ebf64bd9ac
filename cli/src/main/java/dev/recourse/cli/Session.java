package dev.recourse.cli;

import dev.recourse.cli.report.ModelReport;
import dev.recourse.cli.report.ProgressDisplay;
import dev.recourse.cli.report.ResultJson;
import dev.recourse.cli.report.RunState;
import dev.recourse.cli.report.SamplingText;
import dev.recourse.cli.report.Summary;
import dev.recourse.cli.report.Text;
import dev.recourse.cli.report.Timing;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.master.checkpoint.BackgroundJournal;
import dev.recourse.messaging.metrics.MetricRegistry;
import dev.recourse.messaging.metrics.MetricsServer;
import dev.recourse.messaging.metrics.ServerEndpoint;
import dev.recourse.stochastic.checkpoint.CheckpointJournal;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.Warnings;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.ranges.CoefficientRanges;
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
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options and the steps that all commands share which put tasks to workers. */
final class Session {
  /** What a command does with a model. */
  interface Work {
    /** Returns what follows the model's sizes on the first line. */
    String purpose();

    String method();

    Risk risk();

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

    /** Runs it. With {@code appraise}, the plan is also costed scenario by scenario. */
    StudyResult run(Study study, boolean appraise);

    /** Writes what it has besides the result. */
    default void finish(StudyResult answer, StopSignal signals, PrintWriter err) {}
  }

  /** Checks what a command needs of a model, before any worker is started. */
  interface Preparation {
    Work prepare(TwoStageModel model, Consumer<String> warnings);
  }

  @Mixin InputOptions input = new InputOptions();
  @Mixin private JsonOption json = new JsonOption();

  @Mixin private ReportOptions report = new ReportOptions();
  @Mixin private TimeLimitOption timeLimit = new TimeLimitOption();

  @Mixin private WorkforceOptions workforce = new WorkforceOptions();

  @Option(
      names = "--metrics-port",
      paramLabel = "PORT",
      converter = Converters.Port.class,
      description = "Serve /metrics on this loopback port during the run; 0 picks a free one.")
  private @Nullable Integer metricsPort;

  void run(CommandSpec spec, boolean sampled, long nodeLimit, double gap, Preparation preparation) {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    long start = ((Main) spec.root().userObject()).startNanos;
    DoubleSupplier seconds = () -> (System.nanoTime() - start) / 1e9;
    json.checkWritable();
    workforce.check();
    try (Signals signals = new Signals()) {
      Warnings warnings = Text.warningsTo(err);
      JobInput job = input.job(sampled, warnings);
      TwoStageModel model = job.read(warnings);
      CoefficientRanges.warn(model, warnings);
      Work work = preparation.prepare(model, warnings);
      OutputFile.check(
          Stream.of(json.files(), report.files(), work.files()).flatMap(files -> files).toList(),
          Stream.concat(job.files().values().stream().map(InputFile::name), work.inputs()));
      err.println(ModelReport.headline(model) + "; " + work.purpose());
      Optional<BackgroundJournal> backgroundJournal = work.journal(job, err);
      CheckpointJournal journal =
          backgroundJournal.isPresent() ? backgroundJournal.get() : CheckpointJournal.NONE;
      // Like the time limit, the node limit counts from this command's start.
      long before = journal.latest().search().map(search -> search.state().nodes()).orElse(0L);
      SearchLimits limits =
          new SearchLimits(
              Math.min(nodeLimit, Long.MAX_VALUE - before) + before,
              gap,
              () -> timeLimit.seconds - seconds.getAsDouble(),
              signals);
      RunState state = new RunState(seconds);
      // The result is out before the workers are torn down, which a signal might cut short.
      try (Workforce workers = workforce.create(model, job, err);
          MetricsServer unusedServer = serveMetrics(state, workers, err)) {
        StudyResult answer = answer(work, model, workers, limits, journal, state, err);
        answer.result().warnings().forEach(warnings);
        Timing timing = state.timing();
        (json.isStandardOutput() ? err : out).print(Summary.of(answer, timing));
        json.write(() -> ResultJson.of(answer, warnings.list(), timing), out);
        out.flush();
        err.flush();
        report.write(
            input.name(),
            job,
            model,
            () -> ResultJson.of(answer, warnings.list(), timing),
            () -> Summary.of(answer, timing),
            answer.values(),
            err);
        work.finish(answer, signals, err);
      } finally {
        backgroundJournal.ifPresent(BackgroundJournal::finish);
      }
    }
  }

  private StudyResult answer(
      Work work,
      TwoStageModel model,
      Workforce workers,
      SearchLimits limits,
      CheckpointJournal journal,
      RunState state,
      PrintWriter err) {
    Optional<TaskExecutor> executor = workers.start(limits);
    if (executor.isEmpty()) {
      return StudyResult.of(
          SolveResult.unstarted(limits.raisedReason(), model.core().sense(), work.method()),
          work.risk());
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

  private @Nullable MetricsServer serveMetrics(RunState state, Workforce workers, PrintWriter err) {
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
