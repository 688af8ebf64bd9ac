package dev.recourse.worker;

import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.messaging.BadMessage;
import dev.recourse.messaging.BlobStore;
import dev.recourse.messaging.ChunkedTasks;
import dev.recourse.messaging.TaskCodec;
import dev.recourse.proto.v1.Reply;
import dev.recourse.proto.v1.TaskAnswer;
import dev.recourse.proto.v1.TaskFailure;
import dev.recourse.proto.v1.TaskOrder;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.recourse.ScenarioBases;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskResult;
import dev.recourse.stochastic.work.ModelCache;
import dev.recourse.stochastic.work.TaskSolver;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.apache.kafka.common.errors.RetriableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One thread's work on tasks. It keeps the solvers of the last few jobs warm. */
final class TaskRunner implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(TaskRunner.class);

  private static final int MOST_SOLVERS = 4;

  private final Reply replyHeader;
  private final BlobStore store;
  private final JobModelCache models;
  private final WorkerCounters counters;
  private final Map<String, TaskSolver> solvers = new LinkedHashMap<>(MOST_SOLVERS, 1, true);
  private boolean warm;

  TaskRunner(Reply replyHeader, BlobStore store, JobModelCache models, WorkerCounters counters) {
    this.replyHeader = replyHeader;
    this.store = store;
    this.models = models;
    this.counters = counters;
  }

  /** Returns the reply to a task, or nothing if it was stopped or is best left to be sent again. */
  Optional<Reply> run(TaskOrder received, StopSignal stop, StopSignal hurry) {
    String job = received.getJob().getHash();
    if (!warm) {
      warm = true;
      models.join();
    }
    try {
      TaskOrder order = ChunkedTasks.whole(store, received).orElse(null);
      if (order == null) {
        return Optional.empty();
      }
      Task task = TaskCodec.decode(order);
      TaskSolver solver = solvers.get(job);
      if (solver == null) {
        if (solvers.size() == MOST_SOLVERS) {
          drop(solvers.keySet().iterator().next());
        }
        Optional<ModelCache> known = models.get(order.getJob());
        if (known.isEmpty()) {
          return Optional.of(failure(order, "the job is no longer stored", true));
        }
        solver = new TaskSolver(known.get());
        solvers.put(job, solver);
      }
      Optional<ScenarioBases> bases = solver.bases(task);
      bases.ifPresent(own -> BasisCodec.store(order.getBasesList(), own));
      TaskResult result = solver.solve(task, replyHeader.getWorker(), stop, hurry);
      counters.answered(result.effort());
      TaskAnswer.Builder answer = TaskCodec.encode(order.getId(), result).toBuilder();
      List<Task.Slice> answered = task.slices().subList(0, result.slices().size());
      bases.ifPresent(own -> answer.addAllBases(BasisCodec.collect(answered, own)));
      return Optional.of(replyHeader.toBuilder().setAnswer(answer).build());
    } catch (CancellationException | RetriableException e) {
      return Optional.empty();
    } catch (BadMessage | RuntimeException | OutOfMemoryError | StackOverflowError e) {
      if (stop.isRaised()) {
        return Optional.empty();
      }
      LOG.debug("a task failed", e);
      drop(job);
      boolean explained =
          e instanceof BadMessage || e instanceof BadInput || e instanceof SolverFailure;
      Reply.Builder reply =
          failure(received, explained ? String.valueOf(e.getMessage()) : e.toString(), false)
              .toBuilder();
      reply.getFailureBuilder().setNumerical(e instanceof NumericalFailure);
      return Optional.of(reply.build());
    }
  }

  /** Returns the reply that a task has failed. */
  Reply failure(TaskOrder order, String cause, boolean jobMissing) {
    counters.failed();
    return replyHeader.toBuilder()
        .setFailure(
            TaskFailure.newBuilder().setId(order.getId()).setCause(cause).setJobMissing(jobMissing))
        .build();
  }

  /** Drops its solvers and models, and stays usable. */
  void freeMemory() {
    close();
    if (warm) {
      warm = false;
      models.leave();
    }
  }

  @Override
  public void close() {
    List.copyOf(solvers.keySet()).forEach(this::drop);
  }

  private void drop(String job) {
    TaskSolver solver = solvers.remove(job);
    if (solver != null) {
      solver.close();
    }
  }
}
