package dev.recourse.messaging;

import java.time.Duration;
import java.util.List;

/**
 * One worker's end of the tasks topic, for one thread. A task that is taken counts as delivered at
 * once, however long it then runs: it is the master that sends again what a lost worker held.
 */
public interface TaskQueue extends AutoCloseable {
  /**
   * Returns how many tasks a worker holds at most, which is also how many a master keeps out for
   * it. Those beyond its threads are lined up, and hide the time that it takes to fetch the next.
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
