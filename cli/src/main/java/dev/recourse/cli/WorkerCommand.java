package dev.recourse.cli;

import static java.util.Objects.requireNonNull;

import dev.recourse.cli.embedded.EmbeddedCluster;
import dev.recourse.cli.report.Text;
import dev.recourse.engine.StopSignal;
import dev.recourse.messaging.Cluster;
import dev.recourse.messaging.KafkaSettings;
import dev.recourse.messaging.metrics.MetricsServer;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.worker.Worker;
import java.io.PrintWriter;
import java.util.UUID;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code recourse worker}. */
@Command(name = "worker", description = "Solve scenarios for the masters on a Kafka cluster.")
final class WorkerCommand implements Runnable {
  @Spec private @Nullable CommandSpec spec;
  @Mixin private KafkaOptions kafka = new KafkaOptions();

  @Option(
      names = "--threads",
      paramLabel = "N",
      converter = Converters.Count.class,
      description = "Threads that solve scenarios (default: all cores).")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--metrics-port",
      paramLabel = "PORT",
      converter = Converters.Port.class,
      description =
          "Serve /metrics, /healthz and /readyz on this loopback port; 0 picks a free one.")
  private @Nullable Integer metricsPort;

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "A name that no other worker has (default: a random one).")
  private String name = "worker-" + UUID.randomUUID().toString().substring(0, 8);

  @Option(names = EmbeddedCluster.CHILD_OPTION, hidden = true)
  private boolean child;

  @Override
  public void run() {
    PrintWriter err = requireNonNull(spec).commandLine().getErr();
    KafkaSettings settings =
        kafka.existingCluster().orElseThrow(() -> new BadInput("a worker needs --kafka HOST:PORT"));
    Worker worker = new Worker(name, threads);
    try (Signals signals = new Signals();
        MetricsServer server =
            metricsPort == null
                ? null
                : new MetricsServer(metricsPort, worker.metrics(), worker::isServing)) {
      if (child) {
        signals.raiseAtEndOfInput();
      }
      if (server != null) {
        err.println("Metrics are at " + server.address());
      }
      Thread self = Thread.currentThread();
      signals.onRaised(
          () -> {
            worker.stop();
            if (!worker.isServing()) {
              self.interrupt();
            }
          });
      serve(worker, settings, signals, err);
    }
  }

  /** Serves until the signal. A broker that is not up yet is waited for. */
  private void serve(Worker worker, KafkaSettings settings, StopSignal stop, PrintWriter err) {
    WarmUp warmUp = new WarmUp();
    while (!stop.isRaised()) {
      try (Cluster cluster = Cluster.connect(settings)) {
        warmUp.stop();
        err.println(
            Text.printable(
                "%s is serving %s with %s, in a %s group"
                    .formatted(
                        name,
                        settings,
                        Text.count(threads, "thread"),
                        cluster.usesShareGroup() ? "share" : "consumer")));
        worker.serve(cluster);
      } catch (RuntimeException e) {
        if (!stop.isRaised()) {
          if (!(e.getCause() instanceof RetriableException)) {
            throw e;
          }
          err.println(Text.printable(e.getMessage() + "; trying again"));
        }
      }
    }
  }
}
