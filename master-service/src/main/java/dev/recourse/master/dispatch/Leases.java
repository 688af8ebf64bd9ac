package dev.recourse.master;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Who is alive, who holds which task, and so which tasks to send again. Times are nanoseconds on
 * any clock. A task is sent again when a worker has a free thread and the task
 *
 * <ul>
 *   <li>was held by a worker that has left or fallen silent, or
 *   <li>has been in no heartbeat for a while, or
 *   <li>is taking far longer than tasks do, and another worker is free.
 * </ul>
 *
 * <p>The last two waits double with each copy, so that a slow task does not flood the queue.
 */
final class Leases {
  static final long SILENCE = Duration.ofSeconds(3).toNanos();
  static final long UNCLAIMED = Duration.ofSeconds(2).toNanos();
  static final long STRAGGLING = Duration.ofSeconds(5).toNanos();

  private static final int STRAGGLER_FACTOR = 10;
  private static final int MOST_DOUBLINGS = 10;
  private static final int MOST_UNCLAIMED_DOUBLINGS = 3;

  private static final class Member {
    long heardAt;
    int threads = 1;
    boolean free;
  }

  private static final class Lease {
    long sentAt;
    long seenAt;
    int copies;
    final Set<String> holders = new HashSet<>();
  }

  private final Map<String, Member> workers = new HashMap<>();
  private final Map<Long, Lease> leases = new LinkedHashMap<>();
  private long usualNanos;

  void sent(long task, long now) {
    Lease lease = leases.computeIfAbsent(task, unused -> new Lease());
    lease.sentAt = now;
    lease.seenAt = now;
    lease.copies++;
  }

  /** Ends a task's lease, and returns how many copies of it were sent. */
  int end(long task) {
    Lease lease = leases.remove(task);
    return lease == null ? 0 : lease.copies;
  }

  /** Takes note of an answer, which shows its worker alive. */
  void answered(String worker, Duration took, long now) {
    workers.computeIfAbsent(worker, unused -> new Member()).heardAt = now;
    usualNanos += (took.toNanos() - usualNanos) / 8;
  }

  /**
   * Takes note of a heartbeat.
   *
   * @param free whether the worker has a thread with no task, of this run or another
   * @param held the tasks of this run that it holds
   */
  void heartbeat(String worker, int threads, boolean free, Set<Long> held, long now) {
    Member member = workers.computeIfAbsent(worker, unused -> new Member());
    member.heardAt = now;
    member.threads = threads;
    member.free = free;
    leases.forEach(
        (task, lease) -> {
          if (held.contains(task)) {
            lease.holders.add(worker);
            lease.seenAt = now;
          } else {
            lease.holders.remove(worker);
          }
        });
  }

  void left(String worker) {
    workers.remove(worker);
  }

  /**
   * Forgets silent workers, and returns the tasks to send again. The caller reports each as sent.
   */
  List<Long> overdue(long now) {
    workers.values().removeIf(member -> now - member.heardAt > SILENCE);
    List<Long> overdue = new ArrayList<>();
    leases.forEach(
        (task, lease) -> {
          if (isOverdue(lease, now)) {
            lease.holders.retainAll(workers.keySet());
            overdue.add(task);
          }
        });
    return overdue;
  }

  int workers() {
    return workers.size();
  }

  /** Returns the threads of each live worker. */
  IntStream threads() {
    return workers.values().stream().mapToInt(member -> member.threads);
  }

  private boolean isOverdue(Lease lease, long now) {
    if (workers.entrySet().stream()
        .noneMatch(w -> w.getValue().free && !lease.holders.contains(w.getKey()))) {
      return false;
    }
    if (lease.holders.isEmpty()) {
      return now - lease.seenAt > UNCLAIMED << Math.min(lease.copies - 1, MOST_UNCLAIMED_DOUBLINGS);
    }
    if (Collections.disjoint(lease.holders, workers.keySet())) {
      return true;
    }
    long patience = Math.max(STRAGGLING, STRAGGLER_FACTOR * usualNanos);
    return now - lease.sentAt > patience << Math.min(lease.copies - 1, MOST_DOUBLINGS);
  }
}
