package dev.recourse.master.jobs;

import dev.recourse.master.dispatch.DaemonThreads;
import dev.recourse.messaging.metrics.Metric;
import dev.recourse.messaging.metrics.MetricRegistry;
import dev.recourse.messaging.metrics.RunMetrics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Starts the oldest waiting jobs as slots come free. Safe from any thread. */
final class JobScheduler {
  /** A job started this often without a checkpoint may be crashing the master, so it runs alone. */
  private static final int STARTS_UNTIL_ALONE = 5;

  private final JobRun.Environment environment;
  private final Consumer<RuntimeException> fatal;
  private final List<RunMetrics> meters = new ArrayList<>();
  private final AtomicLong failures = new AtomicLong();

  /** The runs by the ids of their jobs. */
  private final Map<String, JobRun> running = new ConcurrentHashMap<>();

  JobScheduler(
      JobRun.Environment environment, MetricRegistry metrics, Consumer<RuntimeException> fatal) {
    this.environment = environment;
    this.fatal = fatal;
    for (int index = 0; index < environment.limits().running(); index++) {
      int slot = index + 1;
      meters.add(new RunMetrics(metrics, "slot", Integer.toString(slot)));
      metrics.add(Metric.RUNNING, () -> isFree(slot) ? 0 : 1, "slot", Integer.toString(slot));
    }
    metrics.add(Metric.JOBS_FAILED, failures::doubleValue);
    metrics.add(
        Metric.CHECKPOINT_AGE,
        () -> running.values().stream().mapToDouble(JobRun::secondsUnsaved).max().orElse(0));
  }

  /** Starts and cancels runs to match the job log. */
  synchronized void advance() {
    boolean blocked = running.values().stream().anyMatch(run -> isSuspect(run.job));
    // One slot beyond the limit ends cancelled jobs, so that they need not wait their turn.
    int spare = meters.size() + 1;
    for (JobRecord job : environment.jobLog().table.unfinished()) {
      Optional<JobRun> run = runOf(job);
      boolean waiting = run.isEmpty() && !environment.stopping().isRaised();
      if (job.cancelAsked()) {
        run.ifPresent(JobRun::cancel);
        if (waiting && isFree(spare)) {
          start(job, spare);
        }
      } else if (waiting && !blocked) {
        blocked = isSuspect(job);
        if (!blocked || running.isEmpty()) {
          IntStream.range(1, spare)
              .filter(this::isFree)
              .findFirst()
              .ifPresent(slot -> start(job, slot));
        }
      }
    }
  }

  Optional<JobRun> runOf(JobRecord job) {
    return Optional.ofNullable(running.get(job.id()));
  }

  JobView view(JobRecord job) {
    JobRun run = running.get(job.id());
    return run == null || job.end().isPresent()
        ? JobView.notRunning(job)
        : new JobView(job, JobView.State.RUNNING, OptionalInt.of(run.slot), run.reading());
  }

  int running() {
    return running.size();
  }

  /** Waits up to {@code timeout} until no job runs. */
  synchronized void awaitIdle(Duration timeout) throws InterruptedException {
    long end = System.nanoTime() + timeout.toNanos();
    while (!running.isEmpty() && end - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
    }
  }

  private boolean isFree(int slot) {
    return running.values().stream().noneMatch(run -> run.slot == slot);
  }

  private static boolean isSuspect(JobRecord job) {
    return job.starts() >= STARTS_UNTIL_ALONE;
  }

  private void start(JobRecord job, int slot) {
    Optional<RunMetrics> meter = meters.stream().skip(slot - 1).findFirst();
    meter.ifPresent(RunMetrics::reset);
    JobRun run =
        new JobRun(job, slot, environment, snapshot -> meter.ifPresent(it -> it.update(snapshot)));
    running.put(job.id(), run);
    DaemonThreads.named("job-" + job.id()).newThread(() -> execute(run)).start();
  }

  private void execute(JobRun run) {
    try {
      failures.addAndGet(run.run() ? 1 : 0);
    } catch (RuntimeException e) {
      fatal.accept(e);
    } finally {
      synchronized (this) {
        running.remove(run.job.id());
        notifyAll();
        advance();
      }
    }
  }
}
