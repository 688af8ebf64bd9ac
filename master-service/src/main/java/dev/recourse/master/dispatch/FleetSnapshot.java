package dev.recourse.master.dispatch;

import dev.recourse.messaging.TaskQueue;
import java.util.List;

/**
 * The live workers at one moment.
 *
 * @param capacity how many tasks they hold when full
 */
public record FleetSnapshot(List<Member> workers, int threads, int capacity) {
  /** No workers. */
  public static final FleetSnapshot NONE = of(List.of());

  /**
   * A worker.
   *
   * @param threads zero while it finishes its last tasks, or waits for a place in its group
   * @param answered how many of this master's tasks it has answered
   */
  public record Member(String name, int threads, int held, long answered) {}

  static FleetSnapshot of(List<Member> workers) {
    return new FleetSnapshot(
        workers,
        workers.stream().mapToInt(Member::threads).sum(),
        workers.stream().mapToInt(worker -> TaskQueue.capacity(worker.threads())).sum());
  }
}
