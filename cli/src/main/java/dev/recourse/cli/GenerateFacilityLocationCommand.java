package dev.recourse.cli;

import static java.util.Objects.requireNonNull;

import dev.recourse.problems.facility.FacilityFamily;
import dev.recourse.problems.facility.FacilityFile;
import dev.recourse.stochastic.input.InputFile;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code recourse generate facility-location}. */
@Command(
    name = FacilityFamily.NAME,
    description = "Open facilities now, and ship the demand that turns up later.",
    showDefaultValues = true)
final class GenerateFacilityLocationCommand implements Runnable {
  @Spec private @Nullable CommandSpec spec;
  @Mixin private GenerateOutput output = new GenerateOutput();

  @Option(names = "--facilities", paramLabel = "N", description = "Facilities that may be opened.")
  private int facilities = 25;

  @Option(names = "--customers", paramLabel = "N", description = "Customers with random demands.")
  private int customers = 50;

  @Option(names = "--scenarios", paramLabel = "N", description = "Equally likely scenarios.")
  private int scenarios = 100;

  @Option(
      names = "--demand-spread",
      paramLabel = "LOW:HIGH",
      description = "The range of a demand's standard deviation over its mean.")
  private String spread = "0.1:0.3";

  @Option(
      names = "--capacity-ratio",
      paramLabel = "R",
      description = "Total capacity over the total mean demand.")
  private double capacityRatio = 5;

  @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same files.")
  private long seed = 1;

  @Override
  public void run() {
    InputFile file =
        output.file(".txt", FacilityFile.random(facilities, customers, capacityRatio, seed).text());
    Map<String, String> options =
        Map.of(
            FacilityFamily.SCENARIOS, Integer.toString(scenarios),
            FacilityFamily.SPREAD, spread,
            FacilityFamily.SEED, Long.toString(seed));
    output.write(
        FacilityFamily.input(file, options),
        "%s --scenarios %s --demand-spread %s --seed %s"
            .formatted(file.name(), scenarios, spread, seed),
        requireNonNull(spec).commandLine());
  }
}
