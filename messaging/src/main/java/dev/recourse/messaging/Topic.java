package dev.recourse.messaging;

import java.time.Duration;

/** The topics. Each has one partition, except the tasks of a consumer group. */
public enum Topic {
  /** Tasks, of which each goes to one worker. */
  TASKS("tasks", Duration.ofHours(1)),
  /** Answers and heartbeats, which every master reads. */
  REPLIES("replies", Duration.ofHours(1)),
  /** Cancellations, which every worker reads. */
  CONTROL("control", Duration.ofHours(1)),
  /** The chunks of stored jobs. */
  BLOBS("blobs", Duration.ofDays(7)),
  /** Where each stored job's chunks are. */
  BLOB_INDEX("blob-index", Duration.ofDays(7));

  final String suffix;
  final Duration retention;

  Topic(String suffix, Duration retention) {
    this.suffix = suffix;
    this.retention = retention;
  }
}
