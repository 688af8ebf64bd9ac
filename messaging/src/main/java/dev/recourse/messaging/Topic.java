package dev.recourse.messaging;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The topics. Each has one partition, except the tasks of a consumer group. */
public enum Topic {
  /** Tasks, of which each goes to one worker. */
  TASKS("tasks", Duration.ofHours(1)),
  /** Answers and heartbeats, which every master reads, and the chunks of large tasks. */
  REPLIES("replies", Duration.ofHours(1)),
  /** Cancellations, which every worker reads. */
  CONTROL("control", Duration.ofHours(1)),
  /** The chunks of stored jobs. */
  BLOBS("blobs", Duration.ofDays(7)),
  /** Where each stored job's chunks are. */
  BLOB_INDEX("blob-index", Duration.ofDays(7)),

  /** The service's record of what happens to each job. */
  JOBS("jobs", null),

  /** The chunks of the service's submissions and results. */
  JOB_DATA("job-data", null),

  /** The chunks of the service's checkpoints. */
  CHECKPOINTS("checkpoints", null);

  final String suffix;

  /** Null for a topic of the service, which deletes old records itself. */
  private final @Nullable Duration retention;

  Topic(String suffix, @Nullable Duration retention) {
    this.suffix = suffix;
    this.retention = retention;
  }

  /** Returns whether it holds the only copy of the service's jobs. */
  boolean keepsJobs() {
    return retention == null;
  }

  /** Returns its value of {@code retention.ms}. */
  long retentionMilliseconds() {
    return retention == null ? -1 : retention.toMillis();
  }
}
