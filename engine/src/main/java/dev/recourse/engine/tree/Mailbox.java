package dev.recourse.engine.tree;

import dev.recourse.engine.SolverFailure;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** Work that any thread may post, and that runs on the one thread that asks for it. */
public final class Mailbox implements Executor {
  /** The longest that {@link #awaitWork} blocks, and so the delay in noticing a limit. */
  private static final long WAIT_MILLISECONDS = 50;

  private final BlockingQueue<Runnable> posted = new LinkedBlockingQueue<>();

  @Override
  public void execute(Runnable work) {
    posted.add(work);
  }

  /** Runs all that has been posted. */
  public void runPosted() {
    for (Runnable work = posted.poll(); work != null; work = posted.poll()) {
      work.run();
    }
  }

  /** Waits a short while for something to be posted, and runs it. */
  public void awaitWork() {
    try {
      Runnable work = posted.poll(WAIT_MILLISECONDS, TimeUnit.MILLISECONDS);
      if (work != null) {
        work.run();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new SolverFailure("the search's thread was interrupted", e);
    }
  }
}
