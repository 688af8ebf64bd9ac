package dev.recourse.cli;

import dev.recourse.problems.arcs.ArcRoutingFamily;
import dev.recourse.problems.arcs.StreetGenerator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code recourse generate arc-routing}. */
@Command(
    name = ArcRoutingFamily.NAME,
    description = "Serve streets with vehicles of limited capacity. Writes STEM.dat.",
    showDefaultValues = true)
final class GenerateArcRoutingCommand implements Runnable {
  @Mixin private GeneratedFile file = new GeneratedFile();

  @Option(
      names = {"--junctions", "--nodes"},
      paramLabel = "N",
      description = "Random points in a square.")
  private int junctions = 30;

  @Option(
      names = "--required-share",
      paramLabel = "SHARE",
      description = "The share of the streets that are to be served.")
  private double share = 0.8;

  @Option(
      names = "--vehicles",
      paramLabel = "N",
      description = "The capacity is set so that about this many are needed.")
  private int vehicles = 5;

  @Override
  public void run() {
    file.write(".dat", StreetGenerator.text(junctions, share, vehicles, file.seed));
  }
}
