package dev.recourse.cli;

import static java.util.Objects.requireNonNull;

import dev.recourse.problems.interdiction.GridGenerator;
import dev.recourse.problems.interdiction.InterdictionFamily;
import dev.recourse.stochastic.input.InputFile;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code recourse generate interdiction}. */
@Command(
    name = InterdictionFamily.NAME,
    description = "Place sensors on a grid now, against an evader whose trip is not yet known.",
    showDefaultValues = true)
final class GenerateInterdictionCommand implements Runnable {
  @Spec private @Nullable CommandSpec spec;
  @Mixin private GenerateOutput output = new GenerateOutput();

  @Option(
      names = "--rows",
      paramLabel = "N",
      description = "Rows of the grid; trips are its square.")
  private int rows = 6;

  @Option(names = "--columns", paramLabel = "N", description = "Columns of the grid.")
  private int columns = 6;

  @Option(
      names = "--sensors",
      paramLabel = "N",
      description = "Arcs that can have a sensor (default: two thirds of the eastward ones).")
  private @Nullable Integer sensors;

  @Option(names = "--budget", paramLabel = "N", description = "The most sensors to place.")
  private int budget = 5;

  @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same files.")
  private long seed = 1;

  @Override
  public void run() {
    int places = sensors == null ? Math.max(1, 2 * rows * (columns - 1) / 3) : sensors;
    GridGenerator grid = GridGenerator.random(rows, columns, places, seed);
    InputFile watched = output.file("-sensors.txt", grid.sensors());
    InputFile arcs = output.file("-arcs.txt", grid.arcs());
    InputFile trips = output.file("-trips.txt", grid.trips());
    output.write(
        InterdictionFamily.input(
            watched, arcs, trips, Map.of(InterdictionFamily.BUDGET, Integer.toString(budget))),
        "%s --arcs %s --trips %s --budget %s"
            .formatted(watched.name(), arcs.name(), trips.name(), budget),
        requireNonNull(spec).commandLine());
  }
}
