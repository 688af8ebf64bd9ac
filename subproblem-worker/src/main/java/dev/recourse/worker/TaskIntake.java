package dev.recourse.worker;

import dev.recourse.engine.StopSignal;
import dev.recourse.messaging.BadMessage;
import dev.recourse.messaging.FormatVersion;
import dev.recourse.messaging.KafkaCluster;
import dev.recourse.messaging.TaskQueue;
import dev.recourse.proto.v1.TaskOrder;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.common.errors.GroupMaxSizeReachedException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes tasks from the workers' group while there is room for them, and rejoins it if need be. */
final class TaskIntake {
  static final String GROUP_FULL = "the workers' group is full";

  private static final Logger LOG = LoggerFactory.getLogger(TaskIntake.class);
  private static final Duration POLL = Duration.ofMillis(500);

  /**
   * Often enough to fill a vacancy soon, and seldom enough that many waiting workers do no harm.
   */
  private static final Duration REJOIN = Duration.ofSeconds(5);

  /** A broker refuses a member in its first answer, so one that lasts this long was let in. */
  private static final Duration ADMISSION = Duration.ofSeconds(2);

  private final HeldTasks heldTasks;
  private final StopSignal stop;
  private volatile boolean refused;

  TaskIntake(HeldTasks heldTasks, StopSignal stop) {
    this.heldTasks = heldTasks;
    this.stop = stop;
  }

  /** Returns whether the group has no room for this worker. Safe from any thread. */
  boolean isRefused() {
    return refused;
  }

  /** Takes tasks on the calling thread until the stop signal is raised. */
  void run(KafkaCluster cluster) throws InterruptedException {
    while (!stop.isRaised()) {
      try (TaskQueue queue = cluster.joinWorkers()) {
        take(queue);
      } catch (GroupMaxSizeReachedException e) {
        if (!refused) {
          String limit =
              cluster.usesShareGroup()
                  ? "group.share.max.size (200 by default, 1000 at most)"
                  : "group.max.size";
          LOG.warn(
              "{}, so this worker waits for a place; raise {} on the brokers, or run fewer workers with more threads",
              GROUP_FULL,
              limit);
        }
        refused = true;
        rest(REJOIN);
      } catch (RuntimeException e) {
        if (!KafkaCluster.isPassing(e)) {
          throw e;
        }
        LOG.warn("{}; joining the workers' group again", e.getMessage());
        rest(POLL);
      }
    }
  }

  private void take(TaskQueue queue) throws InterruptedException {
    long joinedAt = System.nanoTime();
    while (!stop.isRaised()) {
      if (!heldTasks.awaitRoom(POLL)) {
        queue.idle();
        continue;
      }
      List<byte[]> records = queue.take(POLL);
      if (refused && (!records.isEmpty() || System.nanoTime() - joinedAt > ADMISSION.toNanos())) {
        refused = false;
        LOG.info("the workers' group has let this worker in");
      }
      for (byte[] record : records) {
        try {
          heldTasks.add(FormatVersion.parse(TaskOrder.parser(), record));
        } catch (BadMessage e) {
          LOG.warn("skipped a task: {}", e.getMessage());
        }
      }
    }
  }

  private void rest(Duration time) throws InterruptedException {
    for (long left = time.dividedBy(POLL); left > 0 && !stop.isRaised(); left--) {
      Thread.sleep(POLL.toMillis());
    }
  }
}
