package dev.recourse.master.dispatch;

import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;

/**
 * Who holds which task, and so which tasks to send again. Times are nanoseconds on any clock. While
 * a worker takes tasks, one is sent again if it
 *
 * <ul>
 *   <li>was held by a worker that has left or fallen silent, or
 *   <li>has been in no heartbeat for a while, though a thread is free or a later task was taken, or
 *   <li>is taking far longer than tasks do, and another worker is free.
 * </ul>
 *
 * <p>The last two waits double with each copy, so that a slow task does not flood the queue. A
 * task's wait does not run while workers are still taking tasks from ahead of it. Otherwise a queue
 * that is merely slow would get a copy of every task, and grow slower still.
 *
 * <p>A worker that falls silent for good counts as a crash of each task that it held. A task with a
 * few crashes runs alone, and from then on only the crashes that it has by itself count.
 */
final class TaskLeases {
  static final long UNCLAIMED = Duration.ofSeconds(2).toNanos();
  static final long STRAGGLING = Duration.ofSeconds(5).toNanos();
  static final int CRASHES_UNTIL_ALONE = 2;

  private static final int STRAGGLER_FACTOR = 10;
  private static final int MOST_DOUBLINGS = 10;
  private static final int MOST_UNCLAIMED_DOUBLINGS = 2;

  private static final class Lease {
    long sentAt;
    long seenAt;
    int copies;

    /** The place of its last copy in the order in which tasks were sent. */
    long sequence;

    /** Whether a worker has reported it since its last copy was sent. */
    boolean reported;

    boolean dropped;
    final Set<WorkerRoster.WorkerId> holders = new HashSet<>();
    final Set<WorkerRoster.WorkerId> crashed = new HashSet<>();
  }

  private final WorkerRoster roster = new WorkerRoster();
  private final Map<Long, Lease> leases = new LinkedHashMap<>();

  /** The workers that count as a crash of some task. Only their heartbeats concern every lease. */
  private final Set<WorkerRoster.WorkerId> suspects = new HashSet<>();

  private long usualNanos;
  private long sentCount;
  private long latestTaken;

  /** When a worker last reported a task that none had reported before. */
  private OptionalLong queueMovedAt = OptionalLong.empty();

  void sent(long task, long now) {
    Lease lease = leases.computeIfAbsent(task, unused -> new Lease());
    lease.sentAt = now;
    lease.seenAt = now;
    lease.copies++;
    lease.sequence = ++sentCount;
    lease.reported = false;
    lease.dropped = false;
  }

  /** Starts a task's waits afresh, since no worker can have it yet. */
  void stillSending(long task, long now) {
    Lease lease = leases.get(task);
    if (lease != null) {
      lease.sentAt = now;
      lease.seenAt = now;
    }
  }

  /** Returns how many copies of a task were sent. */
  int copies(long task) {
    Lease lease = leases.get(task);
    return lease == null ? 0 : lease.copies;
  }

  int crashes(long task) {
    Lease lease = leases.get(task);
    return lease == null ? 0 : lease.crashed.size();
  }

  void end(long task) {
    leases.remove(task);
    if (leases.isEmpty()) {
      suspects.clear();
    }
  }

  /** Takes note of an answer, which shows its worker alive. */
  void answered(WorkerRoster.WorkerId worker, long task, Duration took, long now) {
    roster.heard(worker, now).answered++;
    usualNanos += (took.toNanos() - usualNanos) / 8;
    Lease lease = leases.get(task);
    if (lease != null) {
      taken(lease, now);
    }
  }

  /** Takes note that a worker has given a task up. */
  void failed(WorkerRoster.WorkerId worker, long task) {
    Lease lease = leases.get(task);
    if (lease != null) {
      lease.holders.remove(worker);
      lease.dropped = lease.holders.isEmpty();
    }
  }

  /**
   * Takes note of a heartbeat.
   *
   * @param count how many tasks the worker holds, of this run or another
   * @param held those of this run
   */
  void heartbeat(WorkerRoster.WorkerId worker, int threads, int count, Set<Long> held, long now) {
    WorkerRoster.LiveWorker member = roster.heard(worker, now);
    member.threads = threads;
    member.held = count;
    if (suspects.remove(worker)) {
      leases.values().forEach(lease -> lease.crashed.remove(worker));
    }
    for (long task : member.tasks) {
      Lease lease = leases.get(task);
      if (lease != null && !held.contains(task)) {
        lease.holders.remove(worker);
      }
    }
    member.tasks = held;
    for (long task : held) {
      Lease lease = leases.get(task);
      if (lease != null) {
        lease.holders.add(worker);
        lease.seenAt = now;
        lease.dropped = false;
        taken(lease, now);
      }
    }
  }

  void left(WorkerRoster.WorkerId worker) {
    roster.remove(worker);
    leases.values().forEach(lease -> release(lease, worker));
  }

  /** Forgets silent workers, and returns the tasks to resend. The caller reports each as sent. */
  List<Long> overdue(long now) {
    for (WorkerRoster.LiveWorker silent : roster.expire(now)) {
      for (Lease lease : leases.values()) {
        if (release(lease, silent.key)
            && (lease.crashed.size() < CRASHES_UNTIL_ALONE || silent.held == 1)) {
          lease.crashed.add(silent.key);
          suspects.add(silent.key);
        }
      }
    }
    if (roster.members().noneMatch(member -> member.threads > 0)) {
      return List.of();
    }
    for (Lease lease : leases.values()) {
      if (!lease.reported
          && lease.sequence > latestTaken
          && queueMovedAt.orElse(lease.seenAt) - lease.seenAt > 0) {
        lease.seenAt = queueMovedAt.getAsLong();
      }
    }
    List<WorkerRoster.WorkerId> free =
        roster.members().filter(WorkerRoster.LiveWorker::isFree).map(member -> member.key).toList();
    return leases.entrySet().stream()
        .filter(entry -> isOverdue(entry.getValue(), free, now))
        .map(Map.Entry::getKey)
        .toList();
  }

  FleetSnapshot fleet() {
    return roster.fleet();
  }

  /** Notes how far workers have read the queue. A task with several copies does not show that. */
  private void taken(Lease lease, long now) {
    if (!lease.reported) {
      lease.reported = true;
      queueMovedAt = OptionalLong.of(now);
    }
    if (lease.copies == 1) {
      latestTaken = Math.max(latestTaken, lease.sequence);
    }
  }

  /** Returns whether the worker was the task's only holder. */
  private static boolean release(Lease lease, WorkerRoster.WorkerId worker) {
    boolean last = lease.holders.remove(worker) && lease.holders.isEmpty();
    lease.dropped |= last;
    return last;
  }

  private boolean isOverdue(Lease lease, List<WorkerRoster.WorkerId> free, long now) {
    if (lease.holders.isEmpty()) {
      return lease.dropped
          || ((!free.isEmpty() || latestTaken >= lease.sequence)
              && now - lease.seenAt
                  > UNCLAIMED << Math.min(lease.copies - 1, MOST_UNCLAIMED_DOUBLINGS));
    }
    long slowAfter = Math.max(STRAGGLING, STRAGGLER_FACTOR * usualNanos);
    return now - lease.sentAt > slowAfter << Math.min(lease.copies - 1, MOST_DOUBLINGS)
        && !lease.holders.containsAll(free);
  }
}
