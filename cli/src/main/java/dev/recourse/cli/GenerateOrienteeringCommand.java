package dev.recourse.cli;

import static java.util.Objects.requireNonNull;

import dev.recourse.cli.report.Text;
import dev.recourse.problems.orienteering.OrienteeringFamily;
import dev.recourse.problems.orienteering.RandomPlaces;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code recourse generate orienteering}. */
@Command(
    name = OrienteeringFamily.NAME,
    description = "Collect the most prize within a time budget. Writes STEM.oplib.",
    showDefaultValues = true)
final class GenerateOrienteeringCommand implements Runnable {
  @Spec private @Nullable CommandSpec spec;

  @Option(
      names = "--out",
      paramLabel = "STEM",
      required = true,
      description = "The file's name starts with this.")
  private @Nullable Path stem;

  @Option(
      names = "--class",
      paramLabel = "III|IV",
      description =
          "III has random times, shortened along paths; IV has random points in a square.")
  private String kind = "IV";

  @Option(
      names = {"--places", "--nodes"},
      paramLabel = "N",
      description = "Places, the depot included.")
  private int places = 100;

  @Option(
      names = "--budget-share",
      paramLabel = "SHARE",
      description = "The budget over the tour through all places.")
  private double share = 0.5;

  @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same file.")
  private long seed = 1;

  @Override
  public void run() {
    CommandLine command = requireNonNull(spec).commandLine();
    RandomPlaces random = new RandomPlaces(places, share, seed);
    String text =
        switch (kind.toUpperCase(Locale.ROOT)) {
          case "III", "3" -> random.classThree();
          case "IV", "4" ->
              random.classFour(warning -> command.getErr().println("warning: " + warning));
          default -> throw new BadInput("--class " + kind + " is unknown; choose III or IV");
        };
    InputFile file = new InputFile(stem + ".oplib", text.getBytes(StandardCharsets.UTF_8));
    ModelFiles.write(file);
    command.getOut().println(Text.printable("Wrote " + file.name()));
  }
}
