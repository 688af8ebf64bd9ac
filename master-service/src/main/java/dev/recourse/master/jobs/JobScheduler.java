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
  /** A job that has been started this often without a checkpoint runs with no other beside it. */
  private static final int STARTS_UNTIL_ALONE = 5;

  private final JobRun.Means means;
  private final Consumer<RuntimeException> fatal;
  private final List<RunMetrics> meters = new ArrayList<>();
  private final AtomicLong failures = new AtomicLong();

  /**
   * By slot. One beyond the policy's ends cancelled jobs, so that they need not wait their turn.
   */
  private final Map<Integer, JobRun> running = new ConcurrentHashMap<>();

  JobScheduler(JobRun.Means means, MetricRegistry metrics, Consumer<RuntimeException> fatal) {
    this.means = means;
    this.fatal = fatal;
    for (int index = 0; index < means.policy().running(); index++) {
      int slot = index + 1;
      meters.add(new RunMetrics(metrics, "slot", Integer.toString(slot)));
      metrics.add(
          Metric.RUNNING, () -> running.containsKey(slot) ? 1 : 0, "slot", Integer.toString(slot));
    }
    metrics.add(Metric.JOBS_FAILED, failures::doubleValue);
    metrics.add(
        Metric.CHECKPOINT_AGE,
        () -> running.values().stream().mapToDouble(JobRun::secondsUnsaved).max().orElse(0));
  }

  /** Acts on what the ledger now says. */
  synchronized void advance() {
    boolean blocked = running.values().stream().anyMatch(run -> isSuspect(run.job()));
    for (JobRecord job : means.jobLog().table.unfinished()) {
      Optional<JobRun> run = runOf(job);
      if (run.isPresent() && job.cancelAsked()) {
        run.get().cancel();
      } else if (run.isEmpty() && !means.stopping().isRaised()) {
        int spare = meters.size() + 1;
        if (job.cancelAsked()) {
          if (!running.containsKey(spare)) {
            start(job, spare);
          }
        } else if (!blocked) {
          blocked = isSuspect(job);
          if (!blocked || running.isEmpty()) {
            IntStream.range(1, spare)
                .filter(slot -> !running.containsKey(slot))
                .findFirst()
                .ifPresent(slot -> start(job, slot));
          }
        }
      }
    }
  }

  Optional<JobRun> runOf(JobRecord job) {
    return slotOf(job).map(Map.Entry::getValue);
  }

  JobView view(JobRecord job) {
    return slotOf(job)
        .filter(unused -> job.end().isEmpty())
        .map(
            slot ->
                new JobView(
                    job,
                    JobView.State.RUNNING,
                    OptionalInt.of(slot.getKey()),
                    slot.getValue().reading()))
        .orElseGet(() -> JobView.atRest(job));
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

  private Optional<Map.Entry<Integer, JobRun>> slotOf(JobRecord job) {
    return running.entrySet().stream()
        .filter(slot -> slot.getValue().job().id().equals(job.id()))
        .findAny();
  }

  private static boolean isSuspect(JobRecord job) {
    return job.starts() >= STARTS_UNTIL_ALONE;
  }

  private void start(JobRecord job, int slot) {
    Optional<RunMetrics> meter = meters.stream().skip(slot - 1).findFirst();
    meter.ifPresent(RunMetrics::reset);
    JobRun run =
        new JobRun(job, means, snapshot -> meter.ifPresent(series -> series.update(snapshot)));
    running.put(slot, run);
    DaemonThreads.named("job-" + job.id())
        .newThread(
            () -> {
              try {
                failures.addAndGet(run.run() ? 1 : 0);
              } catch (RuntimeException e) {
                fatal.accept(e);
              } finally {
                free(slot);
              }
            })
        .start();
  }

  private synchronized void free(int slot) {
    running.remove(slot);
    notifyAll();
    advance();
  }
}
