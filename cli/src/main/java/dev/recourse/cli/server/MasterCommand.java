package dev.recourse.cli.server;

import dev.recourse.cli.option.Converters;
import dev.recourse.cli.option.EnvironmentDefaults;
import dev.recourse.cli.option.KafkaOptions;
import dev.recourse.cli.option.Subcommand;
import dev.recourse.cli.option.TokenOption;
import dev.recourse.cli.process.TerminationSignals;
import dev.recourse.engine.SolverFailure;
import dev.recourse.master.checkpoint.BackgroundJournal;
import dev.recourse.master.dispatch.DaemonThreads;
import dev.recourse.master.http.WebServer;
import dev.recourse.master.jobs.JobService;
import dev.recourse.master.jobs.ServiceLimits;
import dev.recourse.messaging.KafkaCluster;
import dev.recourse.messaging.KafkaSettings;
import dev.recourse.messaging.metrics.MetricRegistry;
import dev.recourse.messaging.metrics.ServerEndpoint;
import dev.recourse.report.DisplayText;
import dev.recourse.stochastic.input.BadInput;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code recourse master}. */
@Command(
    name = "master",
    footerHeading = "%nExample:%n  recourse master --kafka localhost:9092 --port 8080%n",
    description = "Run the service that takes jobs over HTTP and keeps them in Kafka.",
    defaultValueProvider = EnvironmentDefaults.class,
    footer = "%nEach option can come from the environment, as RECOURSE_PORT for --port.")
public final class MasterCommand extends Subcommand {
  /** Thirty years in seconds: as good as for ever, and safe from overflow in dates. */
  private static final double LONGEST_KEEP = 1e9;

  private static final Duration QUEUE_CHECK_PAUSE = Duration.ofSeconds(10);

  @Mixin private KafkaOptions kafka = new KafkaOptions();

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Where to listen (default: 127.0.0.1). Any address but loopback needs a token.")
  private String host = "127.0.0.1";

  @Option(
      names = "--port",
      paramLabel = "PORT",
      converter = Converters.Port.class,
      description = "The HTTP port (default: 8080); 0 picks a free one.")
  private int port = 8080;

  @Mixin private TokenOption token = new TokenOption();

  @Option(
      names = "--max-running",
      paramLabel = "N",
      converter = Converters.Count.class,
      description = "Jobs that run at a time (default: 4).")
  private int running = 4;

  @Option(
      names = "--max-queued",
      paramLabel = "N",
      converter = Converters.QueueLength.class,
      description = "Jobs that may wait (default: 200).")
  private int queued = 200;

  @Option(
      names = "--max-upload",
      paramLabel = "SIZE",
      converter = Converters.Bytes.class,
      description = "The largest job, such as 500k or 64m (the default).")
  private int uploadBytes = 64 << 20;

  @Option(
      names = "--max-model-size",
      paramLabel = "N",
      converter = Converters.Size.class,
      description =
          "The most variables, rows, coefficients and random values of a model (default: 10000000).")
  private long modelSize = 10_000_000;

  @Option(
      names = "--keep",
      paramLabel = "TIME",
      converter = Converters.Seconds.class,
      description = "How long a job and its result are kept after it has ended (default: 7d).")
  private double keepSeconds = 7 * 86_400;

  @Option(
      names = "--checkpoint-interval",
      paramLabel = "TIME",
      converter = Converters.Seconds.class,
      description = "The time between a job's checkpoints (default: 10s).")
  private double checkpointSeconds = BackgroundJournal.USUAL_SECONDS;

  @Override
  public void run() {
    String missing = "a master needs --kafka HOST:PORT; 'recourse broker' starts a broker";
    KafkaSettings settings = kafka.existingCluster().orElseThrow(() -> new BadInput(missing));
    ServerEndpoint endpoint = new ServerEndpoint(host, port, token.token());
    Duration keep = Duration.ofMillis((long) (1000 * Math.min(keepSeconds, LONGEST_KEEP)));
    ServiceLimits limits =
        new ServiceLimits(running, queued, uploadBytes, modelSize, keep, checkpointSeconds);
    StartupSolverCheck.run(this);
    // The port is opened first, so that a master that cannot serve never displaces one that can.
    try (TerminationSignals signals = new TerminationSignals();
        MetricRegistry metrics = new MetricRegistry();
        WebServer server = new WebServer(endpoint, limits, metrics)) {
      err().println("The master is listening on " + server.address());
      Thread self = Thread.currentThread();
      AtomicBoolean starting = new AtomicBoolean(true);
      signals.onRaised(
          () -> {
            if (starting.get()) {
              self.interrupt();
            }
          });
      KafkaOptions.serveUntil(
          signals,
          err(),
          () -> {
            try (KafkaCluster cluster = KafkaCluster.connectService(settings);
                JobService jobs = JobService.start(cluster, limits, metrics)) {
              starting.set(false);
              server.serve(jobs);
              String kept =
                  DisplayText.count(jobs.all().size(), "job") + " in Kafka at " + settings;
              err().println(DisplayText.printable("The master is ready, with " + kept));
              DaemonThreads.named("queue-check").newThread(() -> checkQueue(cluster, jobs)).start();
              awaitEnd(jobs, signals);
            } catch (InterruptedException signalled) {
              // Only the signal interrupts, and it ends the command.
            }
          });
    }
  }

  /** Jobs are safe whatever the queue does, so the master neither waits for this nor ends on it. */
  private void checkQueue(KafkaCluster cluster, JobService jobs) {
    while (!jobs.isStopping()) {
      try {
        String group = cluster.usesShareGroup() ? "share" : "consumer";
        err().println("A test record got through the queue, in a " + group + " group");
        return;
      } catch (SolverFailure e) {
        if (!jobs.isStopping()) {
          warn(String.valueOf(e.getMessage()));
        }
        if (!KafkaCluster.isPassing(e)) {
          return;
        }
        LockSupport.parkNanos(QUEUE_CHECK_PAUSE.toNanos());
      }
    }
  }

  /** Returns at the signal, or throws if the service fails first. */
  private static void awaitEnd(JobService jobs, TerminationSignals signals) {
    CompletableFuture<Optional<RuntimeException>> end = new CompletableFuture<>();
    signals.onRaised(() -> end.complete(Optional.empty()));
    jobs.failure().thenAccept(cause -> end.complete(Optional.of(cause)));
    Optional<RuntimeException> failure = end.join();
    if (failure.isPresent()) {
      throw new SolverFailure(String.valueOf(failure.get().getMessage()));
    }
  }
}
