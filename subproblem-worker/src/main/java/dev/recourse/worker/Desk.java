package dev.recourse.worker;

import dev.recourse.engine.StopSignal;
import dev.recourse.messaging.TaskQueue;
import dev.recourse.proto.v1.TaskId;
import dev.recourse.proto.v1.TaskOrder;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** The tasks that a worker holds, running or lined up. Safe from any thread. */
final class Desk {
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
  private final BlockingQueue<Item> linedUp = new LinkedBlockingQueue<>();
  private final Set<TaskId> cancelled = new LinkedHashSet<>();

  Desk(int threads) {
    this.threads = threads;
  }

  /** Waits up to {@code timeout} for room for another task, and returns whether there is. */
  synchronized boolean awaitRoom(Duration timeout) throws InterruptedException {
    long end = System.nanoTime() + timeout.toNanos();
    while (!hasRoom() && end - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
    }
    return hasRoom();
  }

  /**
   * Nothing is lined up behind a whole problem, which may take long while other workers are idle.
   */
  private boolean hasRoom() {
    boolean anyLong =
        held.values().stream()
            .anyMatch(item -> item.order.getKind() == TaskOrder.Kind.KIND_WHOLE_PROBLEM);
    return held.size() < (anyLong ? threads : TaskQueue.capacity(threads));
  }

  /** Lines a task up, unless it is held already or was cancelled. */
  synchronized void add(TaskOrder order) {
    Item item = new Item(order);
    if (!cancelled.contains(order.getId()) && held.putIfAbsent(order.getId(), item) == null) {
      linedUp.add(item);
    }
  }

  /** Waits for the next task to run. It is held until it is {@link #release}d. */
  Item next() throws InterruptedException {
    return linedUp.take();
  }

  synchronized void release(Item item) {
    held.remove(item.order.getId());
    notifyAll();
  }

  /** Stops a task, whether it is here or still to come. */
  synchronized void cancel(TaskId id) {
    if (cancelled.add(id) && cancelled.size() > REMEMBERED_CANCELLATIONS) {
      cancelled.remove(cancelled.iterator().next());
    }
    Item item = held.get(id);
    if (item != null) {
      item.cancelled = true;
      if (linedUp.remove(item)) {
        release(item);
      }
    }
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
}
