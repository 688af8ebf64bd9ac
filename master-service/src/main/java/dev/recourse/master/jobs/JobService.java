package dev.recourse.master.jobs;

import dev.recourse.engine.SolverFailure;
import dev.recourse.job.Job;
import dev.recourse.master.dispatch.FleetSnapshot;
import dev.recourse.master.dispatch.TaskTracker;
import dev.recourse.master.jobs.RequestRefusal.Kind;
import dev.recourse.messaging.BadMessage;
import dev.recourse.messaging.BlobChunks;
import dev.recourse.messaging.FormatVersion;
import dev.recourse.messaging.KafkaCluster;
import dev.recourse.messaging.KafkaHealth;
import dev.recourse.messaging.Topic;
import dev.recourse.messaging.metrics.Metric;
import dev.recourse.messaging.metrics.MetricRegistry;
import dev.recourse.proto.v1.LedgerEntry;
import dev.recourse.proto.v1.LedgerEntry.CancelAsked;
import dev.recourse.proto.v1.Reading;
import dev.recourse.proto.v1.StoredOutcome;
import dev.recourse.report.ModelReport;
import dev.recourse.report.PlanFile;
import dev.recourse.stochastic.input.Quoting;
import dev.recourse.stochastic.input.Warnings;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.study.StudyRequest;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes jobs, runs them on the workers, and keeps their state in Kafka. Safe from any thread. */
public final class JobService implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(JobService.class);
  private static final Duration LAST_CHECKPOINTS = Duration.ofSeconds(15);
  private static final int ID_LENGTH = 16;

  /** This and the next limit keep a job's entry small, since the master holds them all. */
  private static final int MOST_WARNINGS = 20;

  private static final int MOST_TEXT = 500;

  private final JobLog jobLog;
  private final TaskTracker tracker;
  private final ServiceLimits limits;
  private final JobScheduler scheduler;
  private final KafkaHealth health;
  private final JobExpiry expiry;
  private final CompletableFuture<RuntimeException> failure = new CompletableFuture<>();

  /** The submissions that have a place in the queue, and are not yet in the job log. */
  private final List<String> admitted = new ArrayList<>();

  private volatile boolean closing;

  private JobService(
      KafkaCluster cluster,
      JobLog jobLog,
      TaskTracker tracker,
      ServiceLimits limits,
      MetricRegistry metrics) {
    this.jobLog = jobLog;
    this.tracker = tracker;
    this.limits = limits;
    jobLog.failure().thenAccept(failure::complete);
    tracker.failure().thenAccept(failure::complete);
    JobRun.Environment environment =
        new JobRun.Environment(jobLog, tracker, limits, this::isStopping);
    scheduler = new JobScheduler(environment, metrics, failure::complete);
    health = new KafkaHealth(cluster);
    expiry = new JobExpiry(jobLog, scheduler, health, cluster.maintenance(), limits.keep());
    tracker.publish(metrics);
    metrics.add(Metric.WORKERS, () -> fleet().workers().size());
    metrics.add(Metric.BACKLOG, this::backlog);
    for (JobView.State state : JobView.State.values()) {
      DoubleSupplier count =
          () -> (double) all().stream().filter(view -> view.state() == state).count();
      metrics.add(Metric.JOBS, count, "state", state.word());
    }
    scheduler.advance();
  }

  /** Takes over from any other master on the cluster, and carries its jobs on. */
  public static JobService start(KafkaCluster cluster, ServiceLimits limits, MetricRegistry metrics)
      throws InterruptedException {
    String master = UUID.randomUUID().toString();
    JobLog jobLog = new JobLog(cluster, master);
    try {
      jobLog.claim();
      TaskTracker tracker = new TaskTracker(cluster, master);
      jobLog.table.masters().stream()
          .filter(other -> !other.equals(master))
          .forEach(tracker::cancelRun);
      return new JobService(cluster, jobLog, tracker, limits, metrics);
    } catch (RuntimeException | InterruptedException e) {
      jobLog.close();
      throw e;
    }
  }

  /** Returns a stage that completes when this master cannot go on, as when it is replaced. */
  public CompletionStage<RuntimeException> failure() {
    return failure;
  }

  public boolean isReady() {
    return obstacle().isEmpty();
  }

  /** Returns why the service takes no requests, if it takes none. */
  public Optional<String> obstacle() {
    if (isStopping()) {
      return Optional.of("the master is stopping");
    }
    return isKafkaReachable() ? Optional.empty() : Optional.of(KafkaHealth.SILENT);
  }

  public boolean isStopping() {
    return closing || failure.isDone();
  }

  public boolean isKafkaReachable() {
    return health.isReachable();
  }

  public FleetSnapshot fleet() {
    return tracker.fleet();
  }

  /** Returns how many tasks could run now. A job that has sent no task counts as one. */
  public int backlog() {
    int unfinished = jobLog.table.unfinished().size();
    return Math.max(unfinished, tracker.backlog() + unfinished - scheduler.running());
  }

  /**
   * Checks a job, and returns once it is durable.
   *
   * @param key the same key gives the same job, so that a request can be repeated
   * @throws BadInput if the job is at fault
   */
  public JobView submit(Job submission, String key) {
    String id = BlobChunks.hash(key.getBytes(StandardCharsets.UTF_8)).substring(0, ID_LENGTH);
    byte[] content = SubmissionCodec.encode(submission);
    if (jobLog.table.get(id).isEmpty()) {
      admit(id);
      try {
        accept(id, submission, content);
      } finally {
        leave(id);
      }
      scheduler.advance();
    }
    JobView view = get(id);
    if (!view.job().accepted().getSubmission().getHash().equals(BlobChunks.hash(content))) {
      throw new RequestRefusal(Kind.CONFLICT, "this Idempotency-Key was used for a different job");
    }
    return view;
  }

  /** Returns the jobs, the oldest first. */
  public List<JobView> all() {
    return jobLog.table.all().stream().map(scheduler::view).toList();
  }

  public JobView get(String id) {
    String missing = "there is no job " + Quoting.quote(id) + "; it may have expired";
    return scheduler.view(
        jobLog.table.get(id).orElseThrow(() -> new RequestRefusal(Kind.UNKNOWN, missing)));
  }

  /** Asks a job to stop with the best plan that it has. A job that has ended is left as it is. */
  public JobView cancel(String id) {
    JobRecord job = get(id).job();
    if (job.end().isEmpty() && !job.cancelAsked()) {
      requireReady();
      jobLog.append(id, LedgerEntry.newBuilder().setCancelAsked(CancelAsked.newBuilder()));
      scheduler.advance();
    }
    return get(id);
  }

  /** Returns the result of a job that has one. */
  public StoredOutcome outcome(String id) {
    JobView view = get(id);
    if (view.job().end().isEmpty()) {
      throw new RequestRefusal(
          Kind.CONFLICT, "the job is " + view.state().word() + ", and has no result yet");
    }
    LedgerEntry.Ended end = view.job().end().get().entry();
    if (!end.hasOutcome()) {
      throw new RequestRefusal(Kind.CONFLICT, "the job failed: " + end.getFailure());
    }
    requireReady();
    try {
      byte[] bytes =
          jobLog
              .blob(Topic.JOB_DATA, end.getOutcome())
              .orElseThrow(() -> new BadMessage("it is missing from Kafka"));
      StoredOutcome outcome = FormatVersion.parse(StoredOutcome.parser(), bytes);
      FormatVersion.require(outcome.getFormatVersion());
      return outcome;
    } catch (BadMessage e) {
      throw new SolverFailure("the result cannot be read: " + e.getMessage(), e);
    }
  }

  /** Returns a job's bound and plan over time. */
  public List<Reading> history(String id) {
    JobRecord job = get(id).job();
    return job.outcome().isPresent()
        ? outcome(id).getHistoryList()
        : scheduler.runOf(job).map(run -> run.history.readings()).orElse(List.of());
  }

  /** Lets the running jobs save a last checkpoint, from which the next master resumes them. */
  @Override
  public void close() {
    closing = true;
    expiry.close();
    try {
      scheduler.awaitIdle(LAST_CHECKPOINTS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    health.close();
    tracker.close();
    jobLog.close();
  }

  private void accept(String id, Job submission, byte[] content) {
    LedgerEntry.Accepted.Builder accepted =
        LedgerEntry.Accepted.newBuilder().setName(submission.name());
    Warnings warnings = new Warnings();
    TwoStageModel model = submission.read(warnings);
    limits.check(model);
    SolutionMethod method = submission.method(model, warnings);
    StudyRequest request = PlanFile.requestOf(submission, model, warnings);
    accepted.setDescription(shortened(ModelReport.headline(model, request, method)));
    warnings.first(MOST_WARNINGS).forEach(warning -> accepted.addWarnings(shortened(warning)));
    jobLog.append(
        id,
        Topic.JOB_DATA,
        content,
        blob -> LedgerEntry.newBuilder().setAccepted(accepted.setSubmission(blob)));
    LOG.info("job {} is accepted", id);
  }

  private synchronized void admit(String id) {
    requireReady();
    long taken =
        Stream.concat(jobLog.table.unfinished().stream().map(JobRecord::id), admitted.stream())
            .distinct()
            .count();
    if (taken >= limits.running() + limits.queued()) {
      throw new RequestRefusal(Kind.FULL, "the queue is full; try again when a job has ended");
    }
    admitted.add(id);
  }

  private synchronized void leave(String id) {
    admitted.remove(id);
  }

  private void requireReady() {
    Optional<String> obstacle = obstacle();
    if (obstacle.isPresent()) {
      throw new RequestRefusal(Kind.UNAVAILABLE, obstacle.get());
    }
  }

  private static String shortened(String text) {
    return text.length() <= MOST_TEXT ? text : text.substring(0, MOST_TEXT) + "…";
  }
}
