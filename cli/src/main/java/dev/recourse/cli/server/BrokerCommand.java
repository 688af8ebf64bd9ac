package dev.recourse.cli.server;

import dev.recourse.cli.embedded.EmbeddedCluster;
import dev.recourse.cli.embedded.LocalBroker;
import dev.recourse.cli.embedded.TemporaryFolders;
import dev.recourse.cli.option.Converters;
import dev.recourse.cli.option.Subcommand;
import dev.recourse.cli.process.TerminationSignals;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code recourse broker}. */
@Command(
    name = "broker",
    footer = {"", "Example:", "  recourse broker --port 9092 --data kafka-data"},
    description = "Run a single-node Kafka broker on loopback.")
public final class BrokerCommand extends Subcommand {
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

  /** Further broker settings, with which the benchmarks start larger clusters. */
  @Option(names = "--setting", hidden = true)
  private Map<String, String> settings = new HashMap<>();

  @Override
  public void run() {
    try (TerminationSignals signals = new TerminationSignals()) {
      if (child) {
        signals.raiseAtEndOfInput();
      }
      Path folder = data == null ? TemporaryFolders.create() : data;
      try (LocalBroker broker = LocalBroker.start(port, folder, settings)) {
        out().println(EmbeddedCluster.BROKER_READY + broker.address());
        signals.await();
      } finally {
        if (child || data == null) {
          TemporaryFolders.delete(folder);
        }
      }
    }
  }
}
