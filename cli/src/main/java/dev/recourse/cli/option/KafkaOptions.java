package dev.recourse.cli.option;

import dev.recourse.engine.StopSignal;
import dev.recourse.messaging.KafkaCluster;
import dev.recourse.messaging.KafkaSettings;
import dev.recourse.report.DisplayText;
import dev.recourse.stochastic.input.InputFile;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which Kafka cluster to use. */
public final class KafkaOptions {
  private static final String EMBEDDED = "embedded";

  @Option(
      names = "--kafka",
      paramLabel = "HOST:PORT",
      defaultValue = "${env:RECOURSE_KAFKA}",
      description =
          "The Kafka cluster (default: RECOURSE_KAFKA from the environment). In solve, saa and evaluate, 'embedded'"
              + " starts a broker and workers for this run alone.")
  private @Nullable String address;

  @Option(
      names = "--kafka-config",
      paramLabel = "FILE",
      defaultValue = "${env:RECOURSE_KAFKA_CONFIG}",
      description = "Kafka client properties, such as those for TLS and SASL.")
  private @Nullable Path configFile;

  public boolean isEmbedded() {
    return EMBEDDED.equals(address);
  }

  /** Returns the settings of an existing cluster, if one is named. */
  public Optional<KafkaSettings> existingCluster() {
    if (address == null || address.isEmpty() || isEmbedded()) {
      return Optional.empty();
    }
    return Optional.of(
        configFile == null
            ? new KafkaSettings(address, Map.of())
            : KafkaSettings.of(address, InputFile.read(configFile)));
  }

  /** Runs a service until it is stopped, and starts it again while Kafka is out of reach. */
  public static void serveUntil(StopSignal stop, PrintWriter err, Runnable service) {
    while (!stop.isRaised()) {
      try {
        service.run();
      } catch (RuntimeException e) {
        if (!stop.isRaised()) {
          if (!KafkaCluster.isPassing(e)) {
            throw e;
          }
          err.println(DisplayText.printable(e.getMessage() + "; trying again"));
          LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
        }
      }
    }
  }
}
