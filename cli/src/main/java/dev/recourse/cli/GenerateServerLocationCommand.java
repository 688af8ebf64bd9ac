package dev.recourse.cli;

import static java.util.Objects.requireNonNull;

import dev.recourse.cli.report.ModelReport;
import dev.recourse.cli.report.Text;
import dev.recourse.problems.serverlocation.ServerLocationGenerator;
import dev.recourse.stochastic.model.TwoStageModel;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code recourse generate server-location}. */
@Command(
    name = "server-location",
    description = "Open servers now, and assign the clients that turn up later.",
    showDefaultValues = true)
final class GenerateServerLocationCommand implements Runnable {

  @Spec private @Nullable CommandSpec spec;

  @Option(
      names = "--out",
      paramLabel = "STEM",
      required = true,
      description = "Write STEM.cor, STEM.tim and STEM.sto.")
  private @Nullable Path stem;

  @Option(
      names = "--servers",
      paramLabel = "N",
      description = "Places where a server may be opened.")
  private int servers = 10;

  @Option(names = "--clients", paramLabel = "N", description = "Clients that may turn up.")
  private int clients = 50;

  @Option(
      names = "--scenarios",
      paramLabel = "N",
      description = "Distinct, equally likely scenarios.")
  private int scenarios = 100;

  @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same files.")
  private long seed = 1;

  @Option(
      names = "--max-servers",
      paramLabel = "N",
      description = "The most servers to open (default: all).")
  private @Nullable Integer mostServers;

  @Option(
      names = "--zones",
      paramLabel = "N",
      description = "Split the servers into zones that each need open servers.")
  private int zones;

  @Option(
      names = "--zone-minimum",
      paramLabel = "N",
      description = "Open servers that each zone needs.")
  private int zoneMinimum = 1;

  @Option(
      names = "--capacity-ratio",
      paramLabel = "R",
      description = "Total capacity over the greatest total demand.")
  private double capacityRatio = 1.5;

  @Override
  public void run() {
    int most = mostServers == null ? servers : mostServers;
    TwoStageModel model =
        new ServerLocationGenerator(
                servers, clients, scenarios, most, zones, zoneMinimum, capacityRatio, seed)
            .model();
    String files = ModelFiles.writeSmps(model, requireNonNull(stem));
    PrintWriter out = requireNonNull(spec).commandLine().getOut();
    out.println(ModelReport.headline(model));
    out.println(Text.printable("Wrote " + files));
  }
}
