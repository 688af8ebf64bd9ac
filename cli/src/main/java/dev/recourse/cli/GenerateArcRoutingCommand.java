package dev.recourse.cli;

import static java.util.Objects.requireNonNull;

import dev.recourse.cli.report.Text;
import dev.recourse.problems.arcs.ArcRoutingFamily;
import dev.recourse.problems.arcs.RandomStreets;
import dev.recourse.stochastic.input.InputFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code recourse generate arc-routing}. */
@Command(
    name = ArcRoutingFamily.NAME,
    description = "Serve streets with vehicles of limited capacity. Writes STEM.dat.",
    showDefaultValues = true)
final class GenerateArcRoutingCommand implements Runnable {
  @Spec private @Nullable CommandSpec spec;

  @Option(
      names = "--out",
      paramLabel = "STEM",
      required = true,
      description = "The file's name starts with this.")
  private @Nullable Path stem;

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

  @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same file.")
  private long seed = 1;

  @Override
  public void run() {
    InputFile file =
        new InputFile(
            stem + ".dat",
            RandomStreets.text(junctions, share, vehicles, seed).getBytes(StandardCharsets.UTF_8));
    ModelFiles.write(file);
    requireNonNull(spec).commandLine().getOut().println(Text.printable("Wrote " + file.name()));
  }
}
