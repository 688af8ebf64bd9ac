package dev.recourse.master.dispatch;

import dev.recourse.engine.NumericalFailure;
import dev.recourse.messaging.BadMessage;
import dev.recourse.messaging.ChunkedReplies;
import dev.recourse.messaging.FormatVersion;
import dev.recourse.messaging.TaskCodec;
import dev.recourse.proto.v1.Heartbeat;
import dev.recourse.proto.v1.Reply;
import dev.recourse.proto.v1.TaskAnswer;
import dev.recourse.proto.v1.TaskFailure;
import dev.recourse.proto.v1.TaskId;
import dev.recourse.stochastic.task.TaskResult;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Acts on the workers' replies, on the tracker's thread. The first answer to a task is taken. */
final class ReplyHandler {
  private static final Logger LOG = LoggerFactory.getLogger(ReplyHandler.class);

  /** How often a task may fail before its job does. */
  private static final int MOST_FAILURES = 3;

  private static final int MOST_NAME_LENGTH = 100;
  private static final int MOST_THREADS = 4096;
  private static final long WARNING_NANOS = Duration.ofSeconds(30).toNanos();

  private static final Pattern UNPRINTABLE = Pattern.compile("\\p{C}");

  private final ChunkedReplies parts = new ChunkedReplies();
  private final String run;
  private final Map<Long, PendingTask> pending;
  private final TaskLeases leases;
  private final TrafficCounters traffic;
  private long currentWorkerHeardAt = System.nanoTime() - WorkerRoster.SILENCE;
  private long warnedAt = System.nanoTime() - WARNING_NANOS;

  ReplyHandler(
      String run, Map<Long, PendingTask> pending, TaskLeases leases, TrafficCounters traffic) {
    this.run = run;
    this.pending = pending;
    this.leases = leases;
    this.traffic = traffic;
  }

  void handle(byte[] record) {
    String sender = "an unknown sender";
    try {
      Reply part = FormatVersion.parse(Reply.parser(), record);
      String name = UNPRINTABLE.matcher(part.getWorker()).replaceAll("?");
      sender = name.substring(0, Math.min(name.length(), MOST_NAME_LENGTH));
      Reply reply = parts.accept(part).orElse(null);
      if (reply == null) {
        return;
      }
      WorkerRoster.WorkerId worker = new WorkerRoster.WorkerId(sender, reply.getInstance());
      // A worker of another version refuses every task, which matters only if there is no other.
      if (reply.hasFailure()
          && (reply.getFormatVersion() == FormatVersion.VERSION || leases.fleet().threads() == 0)) {
        onFailure(worker, reply);
        return;
      }
      FormatVersion.require(reply.getFormatVersion());
      if (reply.hasAnswer()) {
        onAnswer(worker, reply.getAnswer());
      } else if (reply.hasHeartbeat()) {
        onHeartbeat(worker, reply.getRevision(), reply.getHeartbeat());
      }
    } catch (BadMessage e) {
      traffic.refused.incrementAndGet();
      if (System.nanoTime() - warnedAt >= WARNING_NANOS) {
        warnedAt = System.nanoTime();
        LOG.warn("refused a reply from {}: {}", sender, e.getMessage());
      }
    }
  }

  private void onAnswer(WorkerRoster.WorkerId worker, TaskAnswer answer) throws BadMessage {
    PendingTask entry = find(answer.getId());
    if (entry != null) {
      TaskResult result = TaskCodec.decode(entry.task, worker.name(), answer);
      long now = System.nanoTime();
      leases.answered(
          worker, entry.number, Duration.ofNanos((long) (answer.getSeconds() * 1e9)), now);
      entry.job.wasRead();
      entry.bases.take(entry.task, result.slices().size(), answer.getBasesList());
      traffic.answered.incrementAndGet();
      traffic.latency.accept(Duration.ofNanos(now - entry.submittedAt));
      entry.result.complete(result);
    }
  }

  private void onFailure(WorkerRoster.WorkerId worker, Reply reply) {
    TaskFailure failure = reply.getFailure();
    PendingTask entry = find(failure.getId());
    if (entry == null) {
      return;
    }
    traffic.failed.incrementAndGet();
    leases.failed(worker, entry.number);
    // A worker of the first release cannot do all that is asked, so a newer one gets its turn.
    boolean outdated =
        reply.getRevision() < FormatVersion.REVISION
            && System.nanoTime() - currentWorkerHeardAt < WorkerRoster.SILENCE;
    if (reply.getFormatVersion() != FormatVersion.VERSION) {
      entry.fail(worker.name() + " refuses the tasks of this release: " + failure.getCause());
    } else if (failure.getNumerical()) {
      // The worker has tried twice, and another would round alike.
      entry.result.completeExceptionally(new NumericalFailure(failure.getCause()));
    } else if (!(failure.getJobMissing() && entry.job.restore(entry.sentWith))
        && !outdated
        && ++entry.failures == MOST_FAILURES) {
      entry.fail(
          "a task failed %s times, last on %s: %s"
              .formatted(MOST_FAILURES, worker.name(), failure.getCause()));
    }
  }

  private void onHeartbeat(WorkerRoster.WorkerId worker, int revision, Heartbeat heartbeat)
      throws BadMessage {
    if (heartbeat.getThreads() < 0 || heartbeat.getThreads() > MOST_THREADS) {
      throw new BadMessage("a heartbeat is damaged");
    }
    if (heartbeat.getLeaving()) {
      leases.left(worker);
      return;
    }
    Set<Long> held =
        heartbeat.getHeldList().stream()
            .filter(id -> id.getRun().equals(run))
            .map(TaskId::getNumber)
            .collect(Collectors.toSet());
    leases.heartbeat(
        worker, heartbeat.getThreads(), heartbeat.getHeldCount(), held, System.nanoTime());
    if (revision >= FormatVersion.REVISION && heartbeat.getThreads() > 0) {
      currentWorkerHeardAt = System.nanoTime();
    }
  }

  private @Nullable PendingTask find(TaskId id) {
    PendingTask entry = id.getRun().equals(run) ? pending.get(id.getNumber()) : null;
    return entry == null || entry.result.isDone() ? null : entry;
  }
}
