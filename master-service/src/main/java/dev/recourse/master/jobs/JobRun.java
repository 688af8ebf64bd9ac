package dev.recourse.master.jobs;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.engine.tree.StopReason;
import dev.recourse.job.Job;
import dev.recourse.master.checkpoint.BackgroundJournal;
import dev.recourse.master.checkpoint.CheckpointCodec;
import dev.recourse.master.checkpoint.ProblemFingerprint;
import dev.recourse.master.dispatch.TaskTracker;
import dev.recourse.messaging.BadMessage;
import dev.recourse.messaging.FormatVersion;
import dev.recourse.messaging.KafkaCluster;
import dev.recourse.messaging.Topic;
import dev.recourse.proto.v1.BlobManifest;
import dev.recourse.proto.v1.LedgerEntry;
import dev.recourse.proto.v1.LedgerEntry.Ended;
import dev.recourse.proto.v1.LedgerEntry.Saved;
import dev.recourse.proto.v1.LedgerEntry.Started;
import dev.recourse.proto.v1.Reading;
import dev.recourse.proto.v1.StoredOutcome;
import dev.recourse.proto.v1.StoredProgress;
import dev.recourse.report.DisplayText;
import dev.recourse.report.PlanFile;
import dev.recourse.report.RunReport;
import dev.recourse.report.RunTiming;
import dev.recourse.stochastic.checkpoint.Checkpoint;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.Warnings;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.study.Study;
import dev.recourse.stochastic.study.StudyListener;
import dev.recourse.stochastic.study.StudyRequest;
import dev.recourse.stochastic.study.StudyResult;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.task.WorkCounters;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs one job from its last checkpoint, until the job ends or this master stops. */
final class JobRun implements StudyListener {
  private static final Logger LOG = LoggerFactory.getLogger(JobRun.class);

  /** A job started this often without a checkpoint is probably what crashes the master. */
  private static final int MOST_STARTS = 10;

  private static final long RETRY_MILLISECONDS = 500;

  /** The parts of the master that every run uses. */
  record Environment(
      JobLog jobLog, TaskTracker tracker, ServiceLimits limits, StopSignal stopping) {}

  final BoundHistory history = new BoundHistory();

  final JobRecord job;
  final int slot;

  private final Environment environment;
  private final JobLog jobLog;
  private final Consumer<BoundsSnapshot> listener;
  private final Reading before;
  private final Warnings warnings = new Warnings();
  private final long start = System.nanoTime();
  private volatile long savedAt = start;
  private volatile @Nullable BoundsSnapshot snapshot;
  private volatile boolean cancelled;
  private @Nullable BackgroundJournal backgroundJournal;
  private double startupSeconds = Double.NaN;
  private boolean lastCheckpointAsked;

  JobRun(JobRecord job, int slot, Environment environment, Consumer<BoundsSnapshot> listener) {
    this.job = job;
    this.slot = slot;
    this.environment = environment;
    jobLog = environment.jobLog();
    this.listener = listener;
    before = JobView.notRunning(job).reading();
    cancelled = job.cancelAsked();
  }

  void cancel() {
    cancelled = true;
  }

  Reading reading() {
    BoundsSnapshot latest = snapshot;
    return latest == null
        ? before.toBuilder().setSeconds(seconds()).build()
        : BoundHistory.reading(latest, seconds());
  }

  double secondsUnsaved() {
    return (System.nanoTime() - savedAt) / 1e9;
  }

  /**
   * Runs the job and records its end. Returns whether it failed.
   *
   * @throws SolverFailure if its end cannot be recorded
   */
  boolean run() {
    try {
      if (job.starts() >= MOST_STARTS) {
        throw new SolverFailure(
            "the master stopped "
                + MOST_STARTS
                + " times before this job reached a checkpoint; it may need more memory");
      }
      Started.Builder started = Started.newBuilder().setStarts(job.starts() + 1);
      retrying(() -> jobLog.append(job.id(), LedgerEntry.newBuilder().setStarted(started)));
      String how = job.saved().isPresent() ? "resumes from its checkpoint" : "starts";
      LOG.info("job {} {}", job.id(), how);
      finish(solve());
    } catch (BadMessage | RuntimeException | Error e) {
      if (!environment.stopping().isRaised()) {
        fail(e);
        return true;
      }
    }
    return false;
  }

  @Override
  public void update(BoundsSnapshot latest) {
    snapshot = latest;
    history.offer(latest, seconds());
    listener.accept(latest);
    if (Double.isNaN(startupSeconds) && latest.effort().solves() > 0) {
      startupSeconds = seconds() - before.getSeconds();
    }
    if (environment.stopping().isRaised()) {
      // Ask for a checkpoint now and stop at the next update, just before which it is saved.
      if (lastCheckpointAsked) {
        throw new SolverFailure("the master is stopping");
      }
      lastCheckpointAsked = true;
      requireNonNull(backgroundJournal).urge();
    }
  }

  private RunReport solve() throws BadMessage {
    Job asked = SubmissionCodec.decode(blob(Topic.JOB_DATA, job.accepted().getSubmission()));
    TwoStageModel model = asked.read(warnings);
    asked.method(model, warnings);
    StudyRequest request = PlanFile.requestOf(asked, model, warnings);
    ProblemFingerprint fingerprint = ProblemFingerprint.of(asked.input(), asked.request());
    Checkpoint checkpoint = restore(fingerprint);
    SearchLimits limits =
        new SearchLimits(
            asked.nodes(), asked.gap(), () -> asked.seconds() - seconds(), () -> cancelled);
    try (TaskExecutor executor = retrying(() -> environment.tracker().open(asked.input()));
        BackgroundJournal journal =
            new BackgroundJournal(
                checkpoint,
                environment.limits().checkpointSeconds(),
                latest -> save(fingerprint, model.core().sense(), latest),
                e -> LOG.warn("job {} cannot save a checkpoint: {}", job.id(), e.getMessage()))) {
      backgroundJournal = journal;
      try {
        StudyResult findings = new Study(model, executor, limits, this, journal).solve(request);
        findings.result().warnings().forEach(warnings);
        return new RunReport(
            model, asked.input().planFormat(model), findings, warnings.list(), timing());
      } catch (RuntimeException e) {
        if (environment.stopping().isRaised()) {
          journal.finish();
        }
        throw e;
      }
    }
  }

  private Checkpoint restore(ProblemFingerprint fingerprint) {
    if (job.saved().isEmpty()) {
      return Checkpoint.EMPTY;
    }
    try {
      StoredProgress progress =
          FormatVersion.parse(
              StoredProgress.parser(), blob(Topic.CHECKPOINTS, job.saved().get().getProgress()));
      FormatVersion.require(progress.getFormatVersion());
      progress.getHistoryList().forEach(history::add);
      return CheckpointCodec.decode(fingerprint, progress.getCheckpoint().toByteArray());
    } catch (BadMessage e) {
      LOG.warn("job {} starts again, as its checkpoint is unusable: {}", job.id(), e.getMessage());
      return Checkpoint.EMPTY;
    }
  }

  private void save(ProblemFingerprint fingerprint, Sense sense, Checkpoint checkpoint) {
    Reading reading =
        checkpoint
            .search()
            .map(
                search -> BoundsSnapshot.of(search.state().progress(), sense, 0, WorkCounters.NONE))
            .map(bounds -> BoundHistory.reading(bounds, seconds()))
            .orElseGet(this::reading);
    StoredProgress progress =
        StoredProgress.newBuilder()
            .setFormatVersion(FormatVersion.VERSION)
            .setCheckpoint(ByteString.copyFrom(CheckpointCodec.encode(fingerprint, checkpoint)))
            .addAllHistory(history.readings())
            .build();
    Saved.Builder saved = Saved.newBuilder().setReading(reading);
    jobLog.append(
        job.id(),
        Topic.CHECKPOINTS,
        progress.toByteArray(),
        blob -> LedgerEntry.newBuilder().setSaved(saved.setProgress(blob)));
    savedAt = System.nanoTime();
  }

  private RunTiming timing() {
    double seconds = seconds();
    return new RunTiming(
        seconds, Double.isNaN(startupSeconds) ? seconds - before.getSeconds() : startupSeconds);
  }

  private void finish(RunReport report) {
    SolveResult result = report.findings().result();
    Reading reading = BoundHistory.reading(result.snapshot(), report.timing().seconds());
    listener.accept(result.snapshot().withCuts(result.statistics().cuts()));
    history.add(reading);
    byte[] outcome =
        StoredOutcome.newBuilder()
            .setFormatVersion(FormatVersion.VERSION)
            .setJson(report.json())
            .setSummary(DisplayText.warnings(report.warnings()) + report.summary())
            .addAllHistory(history.readings())
            .build()
            .toByteArray();
    Ended.Builder end =
        Ended.newBuilder()
            .setStatus(DisplayText.word(result.status()))
            .setReading(reading)
            .setCancelled(result.stopReason() == StopReason.INTERRUPTED);
    Function<BlobManifest, LedgerEntry.Builder> entry =
        blob -> LedgerEntry.newBuilder().setEnded(end.setOutcome(blob));
    retrying(() -> jobLog.append(job.id(), Topic.JOB_DATA, outcome, entry));
    LOG.info("job {} has ended: {}", job.id(), end.getStatus());
  }

  private void fail(Throwable thrown) {
    boolean explained =
        thrown instanceof BadInput
            || thrown instanceof BadMessage
            || thrown instanceof SolverFailure;
    String cause =
        thrown instanceof OutOfMemoryError
            ? "the master is out of memory"
            : explained ? String.valueOf(thrown.getMessage()) : thrown.toString();
    LOG.warn("job {} has failed: {}", job.id(), cause.replaceAll("\\p{C}", "?"));
    LOG.debug("the failure", thrown);
    Ended.Builder end = Ended.newBuilder().setFailure(cause).setReading(reading());
    retrying(() -> jobLog.append(job.id(), LedgerEntry.newBuilder().setEnded(end)));
  }

  private double seconds() {
    return before.getSeconds() + (System.nanoTime() - start) / 1e9;
  }

  private byte[] blob(Topic topic, BlobManifest manifest) throws BadMessage {
    return retrying(() -> jobLog.blob(topic, manifest))
        .orElseThrow(() -> new BadMessage("the job's data in Kafka are missing or damaged"));
  }

  /** Repeats a step for as long as Kafka is out of reach. */
  private <T> T retrying(Supplier<T> step) {
    while (true) {
      try {
        return step.get();
      } catch (RuntimeException e) {
        if (!KafkaCluster.isPassing(e) || environment.stopping().isRaised()) {
          throw e;
        }
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(RETRY_MILLISECONDS));
      }
    }
  }
}
