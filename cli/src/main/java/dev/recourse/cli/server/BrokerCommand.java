package dev.recourse.cli.server;

import static java.util.Objects.requireNonNull;

import dev.recourse.cli.embedded.EmbeddedCluster;
import dev.recourse.cli.embedded.LocalBroker;
import dev.recourse.cli.embedded.TemporaryFolders;
import dev.recourse.cli.option.Converters;
import dev.recourse.cli.process.TerminationSignals;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code recourse broker}. */
@Command(
    name = "broker",
    footer = {"", "Example:", "  recourse broker --port 9092 --data kafka-data"},
    description = "Run a single-node Kafka broker on loopback.")
public final class BrokerCommand implements Runnable {
  @Spec private @Nullable CommandSpec spec;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      converter = Converters.Port.class,
      description = "The port for clients (default: 9092); 0 picks a free one.")
  private int port = 9092;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Keep the broker's data here. Without it, the data go when the broker stops.")
  private @Nullable Path data;

  @Option(names = EmbeddedCluster.CHILD_OPTION, hidden = true)
  private boolean child;

  @Override
  public void run() {
    try (TerminationSignals signals = new TerminationSignals()) {
      if (child) {
        signals.raiseAtEndOfInput();
      }
      Path folder = data == null ? TemporaryFolders.temporary() : data;
      try (LocalBroker broker = LocalBroker.start(port, folder)) {
        requireNonNull(spec)
            .commandLine()
            .getOut()
            .println(EmbeddedCluster.BROKER_READY + broker.address());
        CompletableFuture<Boolean> stop = new CompletableFuture<>();
        signals.onRaised(() -> stop.complete(true));
        stop.join();
      } finally {
        if (child || data == null) {
          TemporaryFolders.delete(folder);
        }
      }
    }
  }
}
