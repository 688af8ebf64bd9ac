package dev.recourse.engine.tree;

import dev.recourse.engine.SolverFailure;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Work that any thread may post, and that runs on the one thread that asks for it. */
public final class Mailbox implements Executor {
  /** The longest that {@link #awaitWork} blocks, and so the delay in noticing a limit. */
  private static final long WAIT_MILLISECONDS = 50;

  private final BlockingQueue<Runnable> posted = new LinkedBlockingQueue<>();
  private @Nullable CompletableFuture<?> awaited;

  @Override
  public void execute(Runnable work) {
    posted.add(work);
  }

  /**
   * Has nothing run until {@code event} is over. What runs next then does not depend on how long
   * another thread takes.
   */
  public void holdUntil(CompletableFuture<?> event) {
    awaited = event;
  }

  /**
   * Runs all that has been posted, and returns false if the mailbox is held before that is done.
   */
  public boolean runPosted() {
    while (awaited == null || awaited.isDone()) {
      awaited = null;
      Runnable work = posted.poll();
      if (work == null) {
        return true;
      }
      work.run();
    }
    return false;
  }

  /** Waits a short while for a hold to end, or else for something to be posted, which it runs. */
  public void awaitWork() {
    try {
      if (awaited != null) {
        awaited.get(WAIT_MILLISECONDS, TimeUnit.MILLISECONDS);
        awaited = null;
        return;
      }
      Runnable work = posted.poll(WAIT_MILLISECONDS, TimeUnit.MILLISECONDS);
      if (work != null) {
        work.run();
      }
    } catch (TimeoutException stillHeld) {
      // The caller looks at its limits, and comes back.
    } catch (ExecutionException | CancellationException over) {
      awaited = null;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new SolverFailure("the search's thread was interrupted", e);
    }
  }
}
