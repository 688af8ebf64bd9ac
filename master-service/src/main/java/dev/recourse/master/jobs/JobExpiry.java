package dev.recourse.master.jobs;

import dev.recourse.master.dispatch.DaemonThreads;
import dev.recourse.messaging.KafkaHealth;
import dev.recourse.messaging.TopicMaintenance;
import dev.recourse.proto.v1.LedgerEntry;
import dev.recourse.proto.v1.LedgerEntry.Expired;
import java.time.Duration;
import java.time.Instant;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Expires old jobs, and gives memory back when the master falls idle. */
final class JobExpiry implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(JobExpiry.class);
  private static final Duration TICK = Duration.ofSeconds(1);
  private static final Duration SWEEP = Duration.ofMinutes(1);

  /** A garbage collection stalls the master, so it waits until a burst of jobs is over. */
  private static final int IDLE_TICKS = 5;

  private final JobLog jobLog;
  private final JobScheduler scheduler;
  private final KafkaHealth health;
  private final TopicMaintenance maintenance;
  private final Duration keep;
  private final Thread thread = DaemonThreads.named("job-expiry").newThread(this::run);
  private long sweptAt = System.nanoTime();
  private int idleTicks;
  private long newest;

  JobExpiry(
      JobLog jobLog,
      JobScheduler scheduler,
      KafkaHealth health,
      TopicMaintenance maintenance,
      Duration keep) {
    this.jobLog = jobLog;
    this.scheduler = scheduler;
    this.health = health;
    this.maintenance = maintenance;
    this.keep = keep;
    thread.start();
  }

  @Override
  public void close() {
    thread.interrupt();
    maintenance.close();
  }

  private void run() {
    try {
      while (true) {
        Thread.sleep(TICK.toMillis());
        try {
          tick();
        } catch (RuntimeException e) {
          LOG.warn("cannot clear out old jobs: {}", e.getMessage());
        }
      }
    } catch (InterruptedException closed) {
      // Only close() interrupts.
    }
  }

  private void tick() throws InterruptedException {
    // A write that timed out may have arrived after all, and added a job to start.
    scheduler.advance();
    long latest = jobLog.table.all().stream().mapToLong(JobRecord::offset).max().orElse(0);
    idleTicks =
        scheduler.running() > 0 || latest > newest ? 0 : Math.min(idleTicks, IDLE_TICKS) + 1;
    newest = latest;
    if (idleTicks == IDLE_TICKS) {
      System.gc();
    }
    Duration sinceSweep = Duration.ofNanos(System.nanoTime() - sweptAt);
    if (health.isReachable()
        && (sinceSweep.compareTo(SWEEP) >= 0 || sinceSweep.compareTo(keep) >= 0)) {
      sweptAt = System.nanoTime();
      for (JobRecord job : jobLog.table.expired(Instant.now().minus(keep))) {
        jobLog.append(job.id(), LedgerEntry.newBuilder().setExpired(Expired.newBuilder()));
      }
      jobLog.trim(maintenance);
    }
  }
}
