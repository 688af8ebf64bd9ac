package dev.recourse.master.checkpoint;

import java.time.Duration;

/** How long the saver rests after each write. Times are nanoseconds. */
final class CheckpointRest {
  /** However large the checkpoints are, a crash should not cost much more work than this. */
  static final long LONGEST = Duration.ofSeconds(30).toNanos();

  /** Writing then takes about a tenth of the time. */
  private static final int COST_FACTOR = 10;

  private long previous;

  /** One slow write is more likely an outage than a large checkpoint, so it takes two to count. */
  long after(long write) {
    long usual = Math.min(previous, write);
    previous = write;
    return Math.min(COST_FACTOR * usual, LONGEST);
  }
}
