package dev.recourse.stochastic.work;

import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.task.TaskResult;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;

/** Runs tasks on threads of this process, each with its own solver. */
public final class ThreadExecutor implements TaskExecutor {
  private static final double TASK_SECONDS = 0.003;

  private record Order(Task task, CompletableFuture<TaskResult> result, int hurriesBefore) {}

  private final BlockingQueue<Order> orders = new LinkedBlockingQueue<>();
  private final List<Thread> threads = new ArrayList<>();
  private final AtomicInteger hurries = new AtomicInteger();
  private volatile boolean closed;

  public ThreadExecutor(TwoStageModel model, int threadCount) {
    this(new ModelCache(model), threadCount);
  }

  public ThreadExecutor(ModelCache models, int threadCount) {
    for (int index = 1; index <= threadCount; index++) {
      Thread thread = new Thread(() -> work(models), "thread-" + index);
      thread.setDaemon(true);
      threads.add(thread);
      thread.start();
    }
  }

  @Override
  public CompletableFuture<TaskResult> submit(Task task) {
    Order order = new Order(task, new CompletableFuture<>(), hurries.get());
    orders.add(order);
    return order.result();
  }

  @Override
  public void hurry() {
    hurries.incrementAndGet();
  }

  @Override
  public int workers() {
    return threads.size();
  }

  @Override
  public int threads() {
    return threads.size();
  }

  /** One thread takes turns with the master. More have tasks lined up, and do not wait for it. */
  @Override
  public int capacity() {
    return threads.size() + threads.size() / 2;
  }

  @Override
  public boolean isSequential() {
    return threads.size() == 1;
  }

  @Override
  public double preferredTaskSeconds() {
    return TASK_SECONDS;
  }

  @Override
  public void close() {
    closed = true;
    threads.forEach(Thread::interrupt);
    orders.forEach(order -> order.result().cancel(false));
  }

  private void work(ModelCache models) {
    try (TaskSolver solver = new TaskSolver(models)) {
      while (!closed) {
        Order order = orders.take();
        try {
          StopSignal hurry = () -> hurries.get() > order.hurriesBefore();
          StopSignal stop = () -> closed || order.result().isDone();
          String worker = Thread.currentThread().getName();
          order.result().complete(solver.solve(order.task(), worker, stop, hurry));
        } catch (CancellationException e) {
          order.result().cancel(false);
        } catch (RuntimeException | Error e) {
          order.result().completeExceptionally(SolverFailure.of(e));
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
