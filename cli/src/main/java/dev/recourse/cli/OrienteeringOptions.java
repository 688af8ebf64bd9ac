package dev.recourse.cli;

import dev.recourse.problems.orienteering.OrienteeringFamily;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that orienteering alone has. */
final class OrienteeringOptions {
  @Option(
      names = "--budget-share",
      paramLabel = "SHARE",
      description = "orienteering: the budget, as a share of the shortest tour through all places.")
  private @Nullable String share;

  @Option(
      names = "--prizes",
      paramLabel = "1|2|3",
      description =
          "orienteering: replace the prizes by ones, by pseudo-random ones, or by distance from the start.")
  private @Nullable String prizes;

  @Option(
      names = "--distance-scale",
      paramLabel = "F",
      description = "orienteering: multiply distances by this, and round them to whole numbers.")
  private @Nullable String scale;

  @Option(
      names = "--cuts",
      paramLabel = "LIST",
      description =
          "orienteering: auto (the default), all, none, or families with commas between them.")
  private @Nullable String cuts;

  Map<String, String> given() {
    Map<String, String> options = new TreeMap<>();
    FamilyOptions.put(options, OrienteeringFamily.BUDGET_SHARE, share);
    FamilyOptions.put(options, OrienteeringFamily.PRIZES, prizes);
    FamilyOptions.put(options, OrienteeringFamily.DISTANCE_SCALE, scale);
    FamilyOptions.put(options, OrienteeringFamily.CUTS, cuts);
    return options;
  }
}
