package dev.recourse.cli;

import static java.util.Objects.requireNonNull;

import dev.recourse.problems.orienteering.OrienteeringFamily;
import dev.recourse.problems.orienteering.PlaceGenerator;
import dev.recourse.stochastic.input.BadInput;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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

  @Mixin private GeneratedFile file = new GeneratedFile();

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

  @Override
  public void run() {
    CommandLine command = requireNonNull(spec).commandLine();
    PlaceGenerator random = new PlaceGenerator(places, share, file.seed);
    String text =
        switch (kind.toUpperCase(Locale.ROOT)) {
          case "III", "3" -> random.classThree();
          case "IV", "4" ->
              random.classFour(warning -> command.getErr().println("warning: " + warning));
          default -> throw new BadInput("--class " + kind + " is unknown; choose III or IV");
        };
    file.write(".oplib", text);
  }
}
