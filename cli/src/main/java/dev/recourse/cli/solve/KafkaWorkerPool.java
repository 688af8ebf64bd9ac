package dev.recourse.cli.solve;

import static java.util.Objects.requireNonNull;

import dev.recourse.cli.embedded.EmbeddedCluster;
import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.master.dispatch.DaemonThreads;
import dev.recourse.master.dispatch.KafkaExecutor;
import dev.recourse.messaging.KafkaCluster;
import dev.recourse.messaging.KafkaSettings;
import dev.recourse.messaging.metrics.MetricRegistry;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.task.TaskExecutor;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Workers on a Kafka cluster: one that exists, or one started for this run. */
final class KafkaWorkerPool implements WorkerPool {
  private static final long POLL_MILLISECONDS = 50;

  private record Connection(KafkaCluster cluster, KafkaExecutor executor) {
    void close() {
      executor.close();
      cluster.close();
    }
  }

  private final KafkaSettings settings;
  private final @Nullable EmbeddedCluster embedded;
  private final JobInput job;
  private final CompletableFuture<Connection> connection = new CompletableFuture<>();

  KafkaWorkerPool(KafkaSettings settings, @Nullable EmbeddedCluster embedded, JobInput job) {
    this.settings = settings;
    this.embedded = embedded;
    this.job = job;
  }

  /** Connects on another thread, so that a time limit or a signal is not kept waiting. */
  @Override
  public Optional<TaskExecutor> start(StopSignal stop) {
    DaemonThreads.named("connect").newThread(this::connect).start();
    while (!stop.isRaised()) {
      checkAlive(stop);
      try {
        return Optional.of(connection.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS).executor());
      } catch (TimeoutException stillConnecting) {
        // The loop checks the stop signal again.
      } catch (ExecutionException e) {
        throw SolverFailure.of(requireNonNull(e.getCause()));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new SolverFailure("interrupted while connecting to Kafka", e);
      }
    }
    return Optional.empty();
  }

  @Override
  public void checkAlive(StopSignal stop) {
    if (embedded != null) {
      embedded.checkAlive(stop);
    }
  }

  @Override
  public String howToJoin() {
    return "recourse worker --kafka " + settings.address();
  }

  @Override
  public void publish(MetricRegistry metrics) {
    CompletableFuture<?> unused = connection.thenAccept(open -> open.executor().publish(metrics));
  }

  @Override
  public void close() {
    CompletableFuture<?> unused = connection.thenAccept(Connection::close);
    if (embedded != null) {
      embedded.close();
    }
  }

  private void connect() {
    try {
      if (embedded != null) {
        embedded.start();
      }
      KafkaCluster cluster = KafkaCluster.connect(settings);
      try {
        connection.complete(new Connection(cluster, KafkaExecutor.alone(cluster, job)));
      } catch (RuntimeException e) {
        cluster.close();
        throw e;
      }
    } catch (RuntimeException | Error e) {
      connection.completeExceptionally(e);
    }
  }
}
