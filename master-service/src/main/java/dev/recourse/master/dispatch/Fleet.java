package dev.recourse.master.dispatch;

import dev.recourse.messaging.TaskQueue;
import java.util.List;

/**
 * The live workers at one moment.
 *
 * @param capacity how many tasks they hold when full
 */
public record Fleet(List<Member> workers, int threads, int capacity) {
  /** No workers. */
  public static final Fleet NONE = of(List.of());

  /**
   * A worker.
   *
   * @param threads none while it drains
   * @param answered tasks of this master
   */
  public record Member(String name, int threads, int held, long answered) {}

  static Fleet of(List<Member> workers) {
    return new Fleet(
        workers,
        workers.stream().mapToInt(Member::threads).sum(),
        workers.stream().mapToInt(worker -> TaskQueue.capacity(worker.threads())).sum());
  }
}
