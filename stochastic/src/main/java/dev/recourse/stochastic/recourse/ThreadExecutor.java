package dev.recourse.stochastic.recourse;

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
import java.util.function.Supplier;

/** Runs tasks on threads of this process, each with its own evaluator. */
public final class ThreadExecutor implements TaskExecutor {
  private static final double TASK_SECONDS = 0.003;

  private record Order(Task task, CompletableFuture<TaskResult> result) {}

  private final BlockingQueue<Order> orders = new LinkedBlockingQueue<>();
  private final List<Thread> threads = new ArrayList<>();
  private volatile boolean closed;

  public ThreadExecutor(TwoStageModel model, int threadCount) {
    this(sharingMemory(model), threadCount);
  }

  /** Starts the threads. Each calls {@code evaluators} at its first task. */
  public ThreadExecutor(Supplier<RecourseEvaluator> evaluators, int threadCount) {
    for (int index = 1; index <= threadCount; index++) {
      Thread thread = new Thread(() -> work(evaluators), "thread-" + index);
      thread.setDaemon(true);
      threads.add(thread);
      thread.start();
    }
  }

  @Override
  public CompletableFuture<TaskResult> submit(Task task) {
    Order order = new Order(task, new CompletableFuture<>());
    orders.add(order);
    return order.result();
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
  public double preferredTaskSeconds() {
    return TASK_SECONDS;
  }

  @Override
  public void close() {
    closed = true;
    threads.forEach(Thread::interrupt);
    orders.forEach(order -> order.result().cancel(false));
  }

  private static Supplier<RecourseEvaluator> sharingMemory(TwoStageModel model) {
    ScenarioMemory memory = new ScenarioMemory(model);
    return () -> new RecourseEvaluator(model, memory);
  }

  private void work(Supplier<RecourseEvaluator> evaluators) {
    RecourseEvaluator evaluator = null;
    try {
      while (!closed) {
        Order order = orders.take();
        try {
          evaluator = evaluator == null ? evaluators.get() : evaluator;
          StopSignal stop = () -> closed || order.result().isDone();
          String worker = Thread.currentThread().getName();
          order.result().complete(evaluator.evaluate(order.task(), worker, stop));
        } catch (CancellationException e) {
          order.result().cancel(false);
        } catch (RuntimeException | Error e) {
          order.result().completeExceptionally(SolverFailure.of(e));
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      if (evaluator != null) {
        evaluator.close();
      }
    }
  }
}
