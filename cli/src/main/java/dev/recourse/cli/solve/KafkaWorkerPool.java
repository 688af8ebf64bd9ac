package dev.recourse.cli.solve;

import static java.util.Objects.requireNonNull;

import dev.recourse.cli.embedded.EmbeddedCluster;
import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.master.dispatch.KafkaExecutor;
import dev.recourse.messaging.KafkaCluster;
import dev.recourse.messaging.KafkaSettings;
import dev.recourse.messaging.metrics.MetricRegistry;
import dev.recourse.report.DisplayText;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.task.TaskExecutor;
import java.io.PrintWriter;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Workers on a Kafka cluster: one that exists, or one started for this run. */
final class KafkaWorkerPool implements WorkerPool {
  private static final long POLL_MILLISECONDS = 50;

  private record Connection(KafkaCluster cluster, KafkaExecutor executor) {}

  private final KafkaSettings settings;
  private final @Nullable EmbeddedCluster embedded;
  private final JobInput job;
  private final CompletableFuture<Connection> connection = new CompletableFuture<>();

  private KafkaWorkerPool(
      KafkaSettings settings, @Nullable EmbeddedCluster embedded, JobInput job) {
    this.settings = settings;
    this.embedded = embedded;
    this.job = job;
  }

  static KafkaWorkerPool existing(KafkaSettings settings, JobInput job) {
    return new KafkaWorkerPool(settings, null, job);
  }

  static KafkaWorkerPool embedded(int workers, int threads, JobInput job, PrintWriter err) {
    EmbeddedCluster cluster = new EmbeddedCluster(workers, threads);
    err.println(
        "Starting a Kafka broker on "
            + cluster.address()
            + " and "
            + DisplayText.count(workers, "worker"));
    return new KafkaWorkerPool(new KafkaSettings(cluster.address(), Map.of()), cluster, job);
  }

  /** Connects on another thread, so that a time limit or a signal is not kept waiting. */
  @Override
  public Optional<TaskExecutor> start(StopSignal stop) {
    Thread connector = new Thread(this::connect, "connect");
    connector.setDaemon(true);
    connector.start();
    while (!stop.isRaised()) {
      checkAlive(stop);
      try {
        return Optional.of(connection.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS).executor());
      } catch (TimeoutException stillConnecting) {
        // Look at the limits again.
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
    try {
      CompletableFuture<?> unused =
          connection.thenAccept(
              open -> {
                open.executor().close();
                open.cluster().close();
              });
    } finally {
      if (embedded != null) {
        embedded.close();
      }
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
