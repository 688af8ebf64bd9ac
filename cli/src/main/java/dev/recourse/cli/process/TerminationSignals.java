package dev.recourse.cli.process;

import dev.recourse.engine.StopSignal;
import dev.recourse.master.dispatch.DaemonThreads;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Lets a command finish in order after SIGINT or SIGTERM. The process waits until this is closed,
 * and then ends with status 130 or 143.
 */
public final class TerminationSignals implements StopSignal, AutoCloseable {
  /** Long enough to write a result and a checkpoint, yet a stuck command still ends. */
  private static final long GRACE_SECONDS = 20;

  private final CompletableFuture<Boolean> raised = new CompletableFuture<>();
  private final CountDownLatch finished = new CountDownLatch(1);

  private final Duration grace;

  public TerminationSignals() {
    this(Duration.ZERO);
  }

  /** Gives the command {@code extra} time to finish, on top of the usual. */
  public TerminationSignals(Duration extra) {
    grace = extra.plusSeconds(GRACE_SECONDS);
    Runtime.getRuntime().addShutdownHook(new Thread(this::holdExit, "signal"));
  }

  @Override
  public boolean isRaised() {
    return raised.isDone();
  }

  /** Waits for the signal. */
  public void await() {
    raised.join();
  }

  /** Runs {@code action} when the signal comes. */
  public void onRaised(Runnable action) {
    CompletableFuture<?> unused = raised.thenRun(action);
  }

  /** Also raises the signal when standard input ends, as it does when the parent process dies. */
  public void raiseAtEndOfInput() {
    DaemonThreads.named("parent-watch").newThread(this::awaitEndOfInput).start();
  }

  @Override
  public void close() {
    finished.countDown();
  }

  private void awaitEndOfInput() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException broken) {
      // A broken pipe means the same as a closed one.
    }
    raised.complete(true);
  }

  private void holdExit() {
    if (finished.getCount() > 0) {
      raised.complete(true);
      try {
        boolean unused = finished.await(grace.toSeconds(), TimeUnit.SECONDS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
