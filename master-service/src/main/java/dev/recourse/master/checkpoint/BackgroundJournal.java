package dev.recourse.master.checkpoint;

import dev.recourse.master.dispatch.DaemonThreads;
import dev.recourse.stochastic.checkpoint.Checkpoint;
import dev.recourse.stochastic.checkpoint.CheckpointJournal;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * A journal that writes the newest checkpoint on a thread of its own. The first is due after one
 * second, and the waits then double up to the interval. They are stretched by a {@link
 * CheckpointRest} where writing is slow. A write that fails is tried again.
 */
public final class BackgroundJournal implements CheckpointJournal, AutoCloseable {
  /** The time between checkpoints, unless the user chooses. */
  public static final int USUAL_SECONDS = 10;

  private static final long SECOND = 1_000_000_000L;

  private final Consumer<Checkpoint> sink;
  private final Consumer<RuntimeException> failed;
  private final long interval;
  private final Thread writer;
  private volatile Checkpoint latest;
  private volatile long dueAt;
  private volatile long pausedUntil = System.nanoTime();
  private volatile boolean urgent;
  private long wait;
  private boolean unwritten;
  private boolean closed;

  /**
   * Starts the writer.
   *
   * @param sink writes a checkpoint. It gets the same again if a run has nothing new for long.
   * @param failed is told of the first write that fails after one that did not
   */
  public BackgroundJournal(
      Checkpoint start,
      double seconds,
      Consumer<Checkpoint> sink,
      Consumer<RuntimeException> failed) {
    this.sink = sink;
    this.failed = failed;
    latest = start;
    interval = (long) (Math.max(0.01, Math.min(seconds, 1e6)) * SECOND);
    wait = Math.min(SECOND, interval);
    dueAt = System.nanoTime() + wait;
    writer = DaemonThreads.named("checkpoint").newThread(this::keepWriting);
    writer.start();
  }

  @Override
  public Checkpoint latest() {
    return latest;
  }

  @Override
  public boolean isDue() {
    long now = System.nanoTime();
    return urgent || (now - dueAt >= 0 && now - pausedUntil >= 0);
  }

  @Override
  public synchronized void save(Checkpoint checkpoint) {
    latest = checkpoint;
    unwritten = true;
    wait = Math.min(2 * wait, interval);
    dueAt = System.nanoTime() + wait;
    notifyAll();
  }

  /** Makes a checkpoint always due, for a run that is about to be stopped. */
  public void urge() {
    urgent = true;
  }

  /** Stops the writer, and writes the newest checkpoint on the calling thread. */
  public void finish() {
    close();
    sink.accept(latest);
  }

  /** Stops the writer, once it has ended the write under way. */
  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      notifyAll();
    }
    try {
      writer.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void keepWriting() {
    CheckpointRest rest = new CheckpointRest();
    boolean healthy = true;
    try {
      while (awaitTurn(!healthy)) {
        long start = System.nanoTime();
        long pause = Math.min(SECOND, interval);
        try {
          sink.accept(latest);
          healthy = true;
          pause = rest.after(System.nanoTime() - start);
        } catch (RuntimeException e) {
          if (healthy) {
            failed.accept(e);
          }
          healthy = false;
        }
        pausedUntil = System.nanoTime() + pause;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Waits until it is time to write, and returns false if it is time to stop. */
  private synchronized boolean awaitTurn(boolean again) throws InterruptedException {
    while (!closed) {
      long left = pausedUntil + (unwritten || again ? 0 : 2 * interval) - System.nanoTime();
      if (left <= 0) {
        unwritten = false;
        return true;
      }
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
    return false;
  }
}
