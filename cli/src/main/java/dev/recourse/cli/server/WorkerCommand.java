package dev.recourse.cli.server;

import dev.recourse.cli.embedded.EmbeddedCluster;
import dev.recourse.cli.option.Converters;
import dev.recourse.cli.option.EnvironmentDefaults;
import dev.recourse.cli.option.KafkaOptions;
import dev.recourse.cli.option.Subcommand;
import dev.recourse.cli.option.TokenOption;
import dev.recourse.cli.process.TerminationSignals;
import dev.recourse.messaging.KafkaCluster;
import dev.recourse.messaging.KafkaSettings;
import dev.recourse.messaging.metrics.MetricRegistry;
import dev.recourse.messaging.metrics.MetricsServer;
import dev.recourse.messaging.metrics.ServerEndpoint;
import dev.recourse.report.DisplayText;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.worker.Worker;
import java.time.Duration;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code recourse worker}. */
@Command(
    name = "worker",
    footerHeading = "%nExample:%n  recourse worker --kafka localhost:9092 --threads 4%n",
    description = "Solve scenarios for the masters on a Kafka cluster.",
    defaultValueProvider = EnvironmentDefaults.class,
    footer = "%nEach option can come from the environment, as RECOURSE_THREADS for --threads.")
public final class WorkerCommand extends Subcommand {
  /** A day in seconds: longer than any shutdown waits, and safe from overflow. */
  private static final double LONGEST_DRAIN = 86_400;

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
      description = "Serve /metrics, /healthz and /readyz on this port; 0 picks a free one.")
  private @Nullable Integer metricsPort;

  @Option(
      names = "--metrics-host",
      paramLabel = "ADDRESS",
      description =
          "Where to serve them (default: 127.0.0.1). Any address but loopback needs a token.")
  private String metricsHost = "127.0.0.1";

  @Mixin private TokenOption token = new TokenOption();

  @Option(
      names = "--drain",
      paramLabel = "TIME",
      converter = Converters.Seconds.class,
      description = "How long the tasks in hand may take after SIGTERM (default: 15s).")
  private double drainSeconds = 15;

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "The name in results and on the master's page (default: a random one).")
  private String name = "worker-" + UUID.randomUUID().toString().substring(0, 8);

  @Option(names = EmbeddedCluster.CHILD_OPTION, hidden = true)
  private boolean child;

  @Override
  public void run() {
    KafkaSettings settings =
        kafka.existingCluster().orElseThrow(() -> new BadInput("a worker needs --kafka HOST:PORT"));
    // The run that starts its own workers is on this machine, and reports such a fault itself.
    if (!child) {
      StartupSolverCheck.run(this);
    }
    Worker worker = new Worker(name, threads);
    Duration drain = Duration.ofMillis((long) (1000 * Math.min(drainSeconds, LONGEST_DRAIN)));
    try (TerminationSignals signals = new TerminationSignals(drain);
        MetricsServer unusedServer = serveMetrics(worker)) {
      if (child) {
        signals.raiseAtEndOfInput();
      }
      Thread self = Thread.currentThread();
      signals.onRaised(
          () -> {
            boolean serving = worker.isServing();
            worker.drain(child ? Duration.ZERO : drain);
            if (!serving) {
              self.interrupt();
            }
          });
      WarmUp warmUp = new WarmUp();
      KafkaOptions.serveUntil(signals, err(), () -> serve(worker, settings, warmUp));
    }
  }

  private @Nullable MetricsServer serveMetrics(Worker worker) {
    if (metricsPort == null) {
      return null;
    }
    ServerEndpoint endpoint = new ServerEndpoint(metricsHost, metricsPort, token.token());
    MetricRegistry metrics = new MetricRegistry();
    worker.metrics().forEach(metrics::add);
    MetricsServer server = new MetricsServer(endpoint, metrics, worker::obstacle);
    err().println("Metrics are at " + server.address());
    return server;
  }

  private void serve(Worker worker, KafkaSettings settings, WarmUp warmUp) {
    try (KafkaCluster cluster = KafkaCluster.connect(settings)) {
      String group = cluster.usesShareGroup() ? "share" : "consumer";
      warmUp.stop();
      String line =
          "%s is serving %s with %s, in a %s group"
              .formatted(name, settings, DisplayText.count(threads, "thread"), group);
      err().println(DisplayText.printable(line));
      worker.serve(cluster);
    }
  }
}
