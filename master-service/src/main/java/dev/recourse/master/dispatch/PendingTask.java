package dev.recourse.master.dispatch;

import dev.recourse.engine.SolverFailure;
import dev.recourse.proto.v1.BlobManifest;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskResult;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A task that is submitted and not yet answered. Only the tracker's thread may change it. */
final class PendingTask {
  final long number;
  final Task task;
  final JobBlob job;
  final BasisRelay bases;
  final long submittedAt = System.nanoTime();
  final CompletableFuture<TaskResult> result = new CompletableFuture<>();
  int failures;
  @Nullable BlobManifest sentWith;

  /** The writing of the last copy's chunks, if it is too large for one record. */
  Optional<CompletableFuture<?>> upload = Optional.empty();

  PendingTask(long number, Task task, JobBlob job, BasisRelay bases) {
    this.number = number;
    this.task = task;
    this.job = job;
    this.bases = bases;
  }

  void fail(String cause) {
    result.completeExceptionally(new SolverFailure(cause));
  }
}
