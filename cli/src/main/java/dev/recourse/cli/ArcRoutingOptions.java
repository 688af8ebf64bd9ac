package dev.recourse.cli;

import dev.recourse.problems.arcs.ArcRoutingFamily;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that arc routing alone has. */
final class ArcRoutingOptions {
  @Option(
      names = "--depot",
      paramLabel = "JUNCTION",
      description =
          "arc-routing: where vehicles start and end (default: the file's, or its first junction).")
  private @Nullable String depot;

  @Option(
      names = "--vehicles",
      paramLabel = "N",
      description = "arc-routing: the most vehicles (default: any number).")
  private @Nullable String vehicles;

  @Option(
      names = "--ng-size",
      paramLabel = "N",
      description =
          "arc-routing: how many near streets a priced route remembers at first, such as 8, 16 or 32 (default: 8).")
  private @Nullable String ngSize;

  Map<String, String> given() {
    Map<String, String> options = new TreeMap<>();
    FamilyOptions.put(options, ArcRoutingFamily.DEPOT, depot);
    FamilyOptions.put(options, ArcRoutingFamily.VEHICLES, vehicles);
    FamilyOptions.put(options, ArcRoutingFamily.NG_SIZE, ngSize);
    return options;
  }
}
