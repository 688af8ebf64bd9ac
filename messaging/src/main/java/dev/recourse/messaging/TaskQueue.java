package dev.recourse.messaging;

import java.time.Duration;
import java.util.List;

/**
 * One worker's end of the tasks topic, for one thread. A task that is taken counts as delivered at
 * once, however long it then runs: it is the master that sends again what a lost worker held.
 */
public interface TaskQueue extends AutoCloseable {
  /**
   * Returns the most tasks that a worker holds, and so that a master sends ahead for it. Those
   * beyond its threads wait in a queue, which hides the time that it takes to fetch the next.
   */
  static int capacity(int threads) {
    return threads + (threads + 1) / 2;
  }

  /** Returns the next task records, usually one, or none within {@code timeout}. */
  List<byte[]> take(Duration timeout);

  /** Keeps in touch with the group while the worker has no room for a task. */
  void idle();

  @Override
  void close();
}
