package dev.recourse.benchmarks.service;

import dev.recourse.master.dispatch.DaemonThreads;
import dev.recourse.messaging.BadMessage;
import dev.recourse.messaging.FormatVersion;
import dev.recourse.messaging.KafkaCluster;
import dev.recourse.messaging.TaskQueue;
import dev.recourse.messaging.Topic;
import dev.recourse.messaging.TopicReader;
import dev.recourse.proto.v1.Heartbeat;
import dev.recourse.proto.v1.Reply;
import dev.recourse.proto.v1.TaskAnswer;
import dev.recourse.proto.v1.TaskId;
import dev.recourse.proto.v1.TaskOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * Stands in for many one-thread workers at little cost, so that the master and the broker are what
 * is measured. Each has its own name, heartbeats and tasks, but all share two Kafka clients, and a
 * timer does their sleeping.
 */
final class VirtualWorkers implements AutoCloseable {
  private static final int HEARTBEAT_MILLISECONDS = 500;

  /** A worker. It runs the first task that it holds. */
  private record Member(Reply header, Deque<TaskOrder> held) {}

  private final KafkaCluster cluster;
  private final int taskMilliseconds;
  private final ScheduledExecutorService clock =
      Executors.newSingleThreadScheduledExecutor(DaemonThreads.named("virtual"));
  private final Deque<TaskOrder> queue = new ArrayDeque<>();

  /** A worker stands here once for each further task that it has room for. */
  private final Deque<Member> room = new ArrayDeque<>();

  private final TopicReader tasks;

  /** The tasks topic must have one partition, as it has for a share group. */
  VirtualWorkers(KafkaCluster cluster, int size, int taskMilliseconds) {
    this.cluster = cluster;
    this.taskMilliseconds = taskMilliseconds;
    List<Member> members = new ArrayList<>();
    for (int index = 0; index < size; index++) {
      Reply header =
          Reply.newBuilder()
              .setFormatVersion(FormatVersion.VERSION)
              .setRevision(FormatVersion.REVISION)
              .setWorker("virtual-" + index)
              .build();
      Member member = new Member(header, new ArrayDeque<>());
      members.add(member);
      Future<?> unused =
          clock.scheduleWithFixedDelay(
              () -> sendHeartbeat(member),
              index % HEARTBEAT_MILLISECONDS,
              HEARTBEAT_MILLISECONDS,
              TimeUnit.MILLISECONDS);
    }
    for (int place = 0; place < TaskQueue.capacity(1); place++) {
      room.addAll(members);
    }
    tasks =
        cluster.follow(
            Topic.TASKS, (offset, key, value) -> receive(value), Throwable::printStackTrace);
  }

  @Override
  public void close() {
    tasks.close();
    clock.shutdownNow();
  }

  private void receive(byte[] record) {
    try {
      TaskOrder order = FormatVersion.parse(TaskOrder.parser(), record);
      clock.execute(
          () -> {
            queue.add(order);
            handOut();
          });
    } catch (BadMessage e) {
      throw new IllegalStateException(e);
    } catch (RejectedExecutionException closed) {
      // The measurement is over.
    }
  }

  private void handOut() {
    while (!queue.isEmpty() && !room.isEmpty()) {
      Member member = room.remove();
      member.held().add(queue.remove());
      if (member.held().size() == 1) {
        startNext(member);
      }
    }
  }

  private void startNext(Member member) {
    Future<?> unused =
        clock.schedule(() -> answer(member), taskMilliseconds, TimeUnit.MILLISECONDS);
  }

  private void answer(Member member) {
    TaskId id = member.held().remove().getId();
    if (!member.held().isEmpty()) {
      startNext(member);
    }
    TaskAnswer.Builder answer =
        TaskAnswer.newBuilder().setId(id).setSolves(1).setSeconds(taskMilliseconds / 1e3);
    answer.addSlicesBuilder().getEachBuilder().addCosts(0);
    cluster.post(
        Topic.REPLIES,
        id.getRun(),
        member.header().toBuilder().setAnswer(answer).build(),
        Throwable::printStackTrace);
    room.add(member);
    handOut();
  }

  private void sendHeartbeat(Member member) {
    Heartbeat.Builder heartbeat = Heartbeat.newBuilder().setThreads(1);
    member.held().forEach(order -> heartbeat.addHeld(order.getId()));
    cluster.post(
        Topic.REPLIES,
        "",
        member.header().toBuilder().setHeartbeat(heartbeat).build(),
        Throwable::printStackTrace);
  }
}
