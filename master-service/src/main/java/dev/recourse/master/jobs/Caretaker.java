package dev.recourse.master.jobs;

import dev.recourse.master.dispatch.Daemons;
import dev.recourse.messaging.Upkeep;
import dev.recourse.proto.v1.LedgerEntry;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Watches Kafka, expires old jobs, and gives memory back when the master falls idle. */
final class Caretaker implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Caretaker.class);
  private static final Duration TICK = Duration.ofSeconds(1);
  private static final Duration SWEEP = Duration.ofMinutes(1);
  private static final int IDLE_TICKS = 5;

  private final Ledger ledger;
  private final Scheduler scheduler;
  private final Upkeep upkeep;
  private final Duration keep;
  private final Thread thread = Daemons.named("caretaker").newThread(this::run);
  private volatile boolean reachable = true;
  private long sweptAt = System.nanoTime();
  private int idleTicks;
  private long newest;

  Caretaker(Ledger ledger, Scheduler scheduler, Upkeep upkeep, Duration keep) {
    this.ledger = ledger;
    this.scheduler = scheduler;
    this.upkeep = upkeep;
    this.keep = keep;
    thread.start();
  }

  boolean isKafkaReachable() {
    return reachable;
  }

  @Override
  public void close() {
    thread.interrupt();
    upkeep.close();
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
    if (upkeep.isReachable() != reachable) {
      reachable = !reachable;
      LOG.info(reachable ? "Kafka answers again" : "Kafka does not answer; jobs wait for it");
    }
    // A write that was given up may have arrived after all.
    scheduler.advance();
    long latest = ledger.table.all().stream().mapToLong(Job::offset).max().orElse(0);
    idleTicks =
        scheduler.running() > 0 || latest > newest ? 0 : Math.min(idleTicks, IDLE_TICKS) + 1;
    newest = latest;
    if (idleTicks == IDLE_TICKS) {
      System.gc();
    }
    if (reachable
        && Duration.ofNanos(System.nanoTime() - sweptAt)
                .compareTo(Collections.min(List.of(SWEEP, keep)))
            >= 0) {
      sweptAt = System.nanoTime();
      for (Job job : ledger.table.expired(Instant.now().minus(keep))) {
        ledger.append(
            job.id(),
            LedgerEntry.newBuilder().setExpired(LedgerEntry.Expired.getDefaultInstance()));
      }
      ledger.trim(upkeep);
    }
  }
}
