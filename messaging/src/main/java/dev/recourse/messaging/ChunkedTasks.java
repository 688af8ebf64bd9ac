package dev.recourse.messaging;

import dev.recourse.proto.v1.BlobManifest;
import dev.recourse.proto.v1.TaskOrder;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/**
 * Sends tasks of any size. A task must reach one worker whole, so the chunks of a large one go to
 * the replies topic, and the queue carries only a pointer to them.
 */
public final class ChunkedTasks {
  /** The first release would take a pointer for an empty task, so it is made to refuse it. */
  private static final int POINTER_VERSION = 2;

  private ChunkedTasks() {}

  /**
   * Does as {@link KafkaCluster#post} does.
   *
   * @param storing where to wait for the broker to confirm chunks
   * @return the writing of the chunks, if there are any. It may be cancelled while it waits its
   *     turn.
   */
  public static Optional<CompletableFuture<?>> post(
      KafkaCluster cluster, TaskOrder order, Executor storing, Consumer<Throwable> refused) {
    String run = order.getId().getRun();
    if (order.getSerializedSize() <= cluster.mostBytes(Topic.TASKS)) {
      cluster.post(Topic.TASKS, run, order, refused);
      return Optional.empty();
    }
    CompletableFuture<BlobManifest> upload =
        CompletableFuture.supplyAsync(
            () -> new BlobStore(cluster).write(Topic.REPLIES, order.toByteArray()), storing);
    KafkaCluster.reportRefusal(
        upload.thenCompose(stored -> cluster.send(Topic.TASKS, run, pointer(order, stored))),
        refused);
    return Optional.of(upload);
  }

  /** Returns the whole task, or nothing if its chunks are gone. Its master then sends it again. */
  public static Optional<TaskOrder> whole(BlobStore store, TaskOrder order) throws BadMessage {
    if (!order.hasStored()) {
      return Optional.of(order);
    }
    Optional<byte[]> bytes = store.get(Topic.REPLIES, order.getStored());
    return bytes.isEmpty()
        ? Optional.empty()
        : Optional.of(FormatVersion.parse(TaskOrder.parser(), bytes.get()));
  }

  /** It keeps what a worker looks at before it runs a task. */
  static TaskOrder pointer(TaskOrder order, BlobManifest stored) {
    return TaskOrder.newBuilder()
        .setFormatVersion(POINTER_VERSION)
        .setRevision(order.getRevision())
        .setId(order.getId())
        .setJob(order.getJob())
        .setKind(order.getKind())
        .setRepeated(order.getRepeated())
        .setAlone(order.getAlone())
        .setStored(stored)
        .build();
  }
}
