package dev.recourse.cli.solve;

import dev.recourse.cli.embedded.EmbeddedCluster;
import dev.recourse.cli.option.Converters;
import dev.recourse.cli.option.KafkaOptions;
import dev.recourse.engine.StopSignal;
import dev.recourse.messaging.KafkaSettings;
import dev.recourse.report.DisplayText;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.work.ThreadExecutor;
import java.io.PrintWriter;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say which threads or Kafka workers solve the scenarios. */
final class WorkerPoolOptions {
  private static final int DEFAULT_WORKERS = 2;

  @Option(
      names = "--threads",
      paramLabel = "N",
      converter = Converters.Count.class,
      description =
          "Threads that solve scenarios (default: all cores). With --kafka embedded, the threads of"
              + " each worker (default: its share of the cores).")
  private @Nullable Integer threads;

  @Mixin private KafkaOptions kafka = new KafkaOptions();

  @Option(
      names = "--workers",
      paramLabel = "N",
      converter = Converters.Count.class,
      description = "Worker processes to start with --kafka embedded (default: 2).")
  private @Nullable Integer workers;

  /** Refuses options that contradict each other. */
  void check() {
    if (workers != null && !kafka.isEmbedded()) {
      throw new BadInput(
          "--workers needs --kafka embedded; use --threads in this process, or start workers on your"
              + " own cluster with 'recourse worker'");
    }
  }

  /** Returns the pool, which is not yet started. */
  WorkerPool create(TwoStageModel model, JobInput job, PrintWriter err) {
    int cores = Runtime.getRuntime().availableProcessors();
    if (kafka.isEmbedded()) {
      int count = workers == null ? DEFAULT_WORKERS : workers;
      EmbeddedCluster own =
          new EmbeddedCluster(count, threads == null ? Math.max(1, cores / count) : threads);
      err.println(
          "Starting a Kafka broker on "
              + own.address()
              + " and "
              + DisplayText.count(count, "worker"));
      return new KafkaWorkerPool(new KafkaSettings(own.address(), Map.of()), own, job);
    }
    Optional<KafkaSettings> cluster = kafka.existingCluster();
    if (cluster.isPresent()) {
      return new KafkaWorkerPool(cluster.get(), null, job);
    }
    return new ThreadWorkerPool(new ThreadExecutor(model, threads == null ? cores : threads));
  }

  private record ThreadWorkerPool(TaskExecutor executor) implements WorkerPool {
    @Override
    public Optional<TaskExecutor> start(StopSignal stop) {
      return Optional.of(executor);
    }

    @Override
    public void close() {
      executor.close();
    }
  }
}
