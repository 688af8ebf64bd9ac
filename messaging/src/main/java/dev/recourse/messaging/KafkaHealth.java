package dev.recourse.messaging;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells whether Kafka confirms writes. A broker that has lost its quorum still answers questions
 * about the cluster, so only a write shows that work can go on. Safe from any thread.
 */
public final class KafkaHealth implements AutoCloseable {
  /** What a master or a worker says when it is asked whether it is ready. */
  public static final String SILENT = "Kafka does not answer";

  private static final Logger LOG = LoggerFactory.getLogger(KafkaHealth.class);
  private static final Duration TICK = Duration.ofSeconds(1);

  /** Several ticks, so that one slow write does not count. */
  private static final Duration SILENCE = Duration.ofSeconds(5);

  private final KafkaCluster cluster;
  private final Thread thread = new Thread(this::run, "kafka-health");

  /** Starts watching. It writes an empty record whenever nothing else has been written of late. */
  public KafkaHealth(KafkaCluster cluster) {
    this.cluster = cluster;
    thread.setDaemon(true);
    thread.start();
  }

  public boolean isReachable() {
    return cluster.sinceConfirmation().compareTo(SILENCE) < 0;
  }

  @Override
  public void close() {
    thread.interrupt();
  }

  private void run() {
    boolean wasReachable = true;
    CompletableFuture<Long> ping = CompletableFuture.completedFuture(0L);
    try {
      while (true) {
        if (ping.isDone() && cluster.sinceConfirmation().compareTo(TICK) >= 0) {
          ping = cluster.sendEmpty(Topic.REPLIES);
        }
        Thread.sleep(TICK.toMillis());
        if (isReachable() != wasReachable) {
          wasReachable = !wasReachable;
          LOG.info(wasReachable ? "Kafka answers again" : SILENT + "; work waits for it");
        }
      }
    } catch (InterruptedException closed) {
      // Only close() interrupts.
    }
  }
}
