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

/** The tasks that a worker holds, running or lined up. Safe from any thread. */
final class HeldTasks {
  private static final int REMEMBERED_CANCELLATIONS = 10_000;

  /** A task that is held. */
  static final class Item implements StopSignal {
    final TaskOrder order;
    private volatile boolean cancelled;
    private volatile boolean hurried;

    Item(TaskOrder order) {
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
  private final Map<TaskId, Item> held = new LinkedHashMap<>();
  private final Deque<Item> linedUp = new ArrayDeque<>();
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
    int running = held.size() - linedUp.size();
    return !linedUp.isEmpty() && (running == 0 || !linedUp.element().order.getAlone());
  }

  /**
   * Nothing is lined up behind a whole problem, which may take long while other workers are idle.
   */
  private boolean hasRoom() {
    if (held.values().stream().anyMatch(item -> item.order.getAlone())) {
      return false;
    }
    boolean anyLong =
        held.values().stream()
            .anyMatch(item -> item.order.getKind() == TaskOrder.Kind.KIND_WHOLE_PROBLEM);
    return held.size() < (anyLong ? threads : TaskQueue.capacity(threads));
  }

  /** Lines a task up, unless it is held already or was cancelled. */
  synchronized void add(TaskOrder order) {
    Item item = new Item(order);
    if (!cancelled.contains(order.getId())
        && !endedRuns.contains(order.getId().getRun())
        && held.putIfAbsent(order.getId(), item) == null) {
      linedUp.add(item);
      notifyAll();
    }
  }

  /** Waits up to {@code timeout} for a task to run. It is held until it is {@link #release}d. */
  synchronized Optional<Item> next(Duration timeout) throws InterruptedException {
    return await(this::canStart, timeout) ? Optional.of(linedUp.remove()) : Optional.empty();
  }

  synchronized void release(Item item) {
    held.remove(item.order.getId());
    notifyAll();
  }

  /** Stops a task, whether it is here or still to come. */
  synchronized void cancel(TaskId id) {
    remember(cancelled, id);
    Item item = held.get(id);
    if (item != null) {
      item.cancelled = true;
      if (linedUp.remove(item)) {
        release(item);
      }
    }
  }

  /** Stops all tasks of a run. */
  synchronized void cancelRun(String run) {
    remember(endedRuns, run);
    held().stream().filter(id -> id.getRun().equals(run)).forEach(this::cancel);
  }

  /** Has a task answered at once. One that is still to come is not, so a master asks again. */
  synchronized void hurry(TaskId id) {
    Item item = held.get(id);
    if (item != null) {
      item.hurried = true;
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
