package dev.recourse.worker;

import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.messaging.BadMessage;
import dev.recourse.messaging.Formats;
import dev.recourse.messaging.TaskCodec;
import dev.recourse.proto.v1.Reply;
import dev.recourse.proto.v1.TaskFailure;
import dev.recourse.proto.v1.TaskOrder;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskResult;
import dev.recourse.stochastic.work.TaskSolver;
import dev.recourse.stochastic.work.Workbench;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One thread's work on tasks. It keeps the solver of the last job warm. */
final class TaskRunner implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(TaskRunner.class);

  private final String worker;
  private final Models models;
  private final Tally tally;
  private String job = "";
  private @Nullable TaskSolver solver;

  TaskRunner(String worker, Models models, Tally tally) {
    this.worker = worker;
    this.models = models;
    this.tally = tally;
  }

  /** Returns the reply to a task, or nothing if it was stopped or is best left to be sent again. */
  Optional<Reply> run(TaskOrder order, StopSignal stop, StopSignal hurry) {
    try {
      Task task = TaskCodec.decode(order);
      if (solver == null || !job.equals(order.getJob().getHash())) {
        close();
        Optional<Workbench> known = models.get(order.getJob());
        if (known.isEmpty()) {
          return Optional.of(failure(order, "the job is no longer stored", true));
        }
        solver = new TaskSolver(known.get());
        job = order.getJob().getHash();
      }
      TaskResult result = solver.solve(task, worker, stop, hurry);
      tally.answered(result.effort());
      return Optional.of(reply().setAnswer(TaskCodec.encode(order.getId(), result)).build());
    } catch (CancellationException | RetriableException e) {
      return Optional.empty();
    } catch (BadMessage | RuntimeException | OutOfMemoryError | StackOverflowError e) {
      if (stop.isRaised()) {
        return Optional.empty();
      }
      LOG.debug("a task failed", e);
      close();
      boolean explained =
          e instanceof BadMessage || e instanceof BadInput || e instanceof SolverFailure;
      return Optional.of(
          failure(order, explained ? String.valueOf(e.getMessage()) : e.toString(), false));
    }
  }

  /** Returns the reply that a task has failed. */
  Reply failure(TaskOrder order, String cause, boolean jobMissing) {
    tally.failed();
    return reply()
        .setFailure(
            TaskFailure.newBuilder().setId(order.getId()).setCause(cause).setJobMissing(jobMissing))
        .build();
  }

  @Override
  public void close() {
    if (solver != null) {
      solver.close();
      solver = null;
    }
  }

  private Reply.Builder reply() {
    return Reply.newBuilder().setFormatVersion(Formats.VERSION).setWorker(worker);
  }
}
