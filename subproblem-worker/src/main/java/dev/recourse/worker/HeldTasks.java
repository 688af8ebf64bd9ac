package dev.recourse.worker;

import dev.recourse.engine.StopSignal;
import dev.recourse.messaging.TaskQueue;
import dev.recourse.proto.v1.TaskId;
import dev.recourse.proto.v1.TaskOrder;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** The tasks that a worker holds, running or queued. Safe from any thread. */
final class HeldTasks {
  private static final int REMEMBERED_CANCELLATIONS = 10_000;

  /** A task that is held. */
  static final class HeldTask implements StopSignal {
    final TaskOrder order;
    private volatile boolean cancelled;
    private volatile boolean hurried;

    HeldTask(TaskOrder order) {
      this.order = order;
    }

    boolean isHurried() {
      return hurried;
    }

    @Override
    public boolean isRaised() {
      return cancelled;
    }
  }

  private final int threads;
  private final Map<TaskId, HeldTask> held = new LinkedHashMap<>();
  private final Deque<HeldTask> queued = new ArrayDeque<>();
  private final Set<String> endedRuns = new LinkedHashSet<>();
  private final Set<TaskId> cancelled = new LinkedHashSet<>();

  HeldTasks(int threads) {
    this.threads = threads;
  }

  /** Waits up to {@code timeout} for room for another task, and returns whether there is. */
  synchronized boolean awaitRoom(Duration timeout) throws InterruptedException {
    return await(this::hasRoom, timeout);
  }

  /** Waits up to {@code timeout} until no task is held, and returns whether none is. */
  synchronized boolean awaitEmpty(Duration timeout) throws InterruptedException {
    return await(held::isEmpty, timeout);
  }

  private boolean await(BooleanSupplier condition, Duration timeout) throws InterruptedException {
    long end = System.nanoTime() + timeout.toNanos();
    while (!condition.getAsBoolean() && end - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
    }
    return condition.getAsBoolean();
  }

  /** A task that is to run alone waits for those before it, and none is taken after it. */
  private boolean canStart() {
    int running = held.size() - queued.size();
    return !queued.isEmpty() && (running == 0 || !queued.element().order.getAlone());
  }

  /** No task is queued behind a whole problem, which may take long while other workers idle. */
  private boolean hasRoom() {
    if (held.values().stream().anyMatch(task -> task.order.getAlone())) {
      return false;
    }
    boolean anyLong =
        held.values().stream()
            .anyMatch(task -> task.order.getKind() == TaskOrder.Kind.KIND_WHOLE_PROBLEM);
    return held.size() < (anyLong ? threads : TaskQueue.capacity(threads));
  }

  /** Queues a task, unless it is held already or was cancelled. */
  synchronized void add(TaskOrder order) {
    HeldTask task = new HeldTask(order);
    if (!cancelled.contains(order.getId())
        && !endedRuns.contains(order.getId().getRun())
        && held.putIfAbsent(order.getId(), task) == null) {
      queued.add(task);
      notifyAll();
    }
  }

  /** Waits up to {@code timeout} for a task to run. It is held until it is {@link #release}d. */
  synchronized Optional<HeldTask> next(Duration timeout) throws InterruptedException {
    return await(this::canStart, timeout) ? Optional.of(queued.remove()) : Optional.empty();
  }

  synchronized void release(HeldTask task) {
    held.remove(task.order.getId());
    notifyAll();
  }

  /** Stops a task, whether it is here or still to come. */
  synchronized void cancel(TaskId id) {
    remember(cancelled, id);
    HeldTask task = held.get(id);
    if (task != null) {
      task.cancelled = true;
      if (queued.remove(task)) {
        release(task);
      }
    }
  }

  /** Stops all tasks of a run. */
  synchronized void cancelRun(String run) {
    remember(endedRuns, run);
    held().stream().filter(id -> id.getRun().equals(run)).forEach(this::cancel);
  }

  /**
   * Asks a held task for its best answer now. For one that arrives later, the master asks again.
   */
  synchronized void hurry(TaskId id) {
    HeldTask task = held.get(id);
    if (task != null) {
      task.hurried = true;
    }
  }

  synchronized List<TaskId> held() {
    return List.copyOf(held.keySet());
  }

  private static <T> void remember(Set<T> latest, T value) {
    if (latest.add(value) && latest.size() > REMEMBERED_CANCELLATIONS) {
      latest.remove(latest.iterator().next());
    }
  }
}
