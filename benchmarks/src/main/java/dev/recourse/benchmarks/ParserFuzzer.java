package dev.recourse.benchmarks;

import dev.recourse.problems.arcs.ArcRoutingFamily;
import dev.recourse.problems.facility.FacilityFamily;
import dev.recourse.problems.interdiction.InterdictionFamily;
import dev.recourse.problems.orienteering.OrienteeringFamily;
import dev.recourse.problems.routing.RoutingFamily;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.ranges.CoefficientRanges;
import dev.recourse.stochastic.smps.MpsFamily;
import dev.recourse.stochastic.smps.SmpsFamily;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Jazzer's target, for the kind of input that the property {@code parser} names. Form feeds
 * separate a job's files.
 */
public final class ParserFuzzer {
  private static final String LP = "lp";
  private static final String PARSER = System.getProperty("parser", SmpsFamily.NAME);

  private ParserFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    List<InputFile> files =
        Stream.of((new String(bytes, StandardCharsets.ISO_8859_1) + "\f\f").split("\f", -1))
            .map(text -> new InputFile("fuzz", text.getBytes(StandardCharsets.ISO_8859_1)))
            .toList();
    try {
      TwoStageModel model = job(files.get(0), files.get(1), files.get(2)).read(warning -> {});
      CoefficientRanges.warn(model, warning -> {});
    } catch (BadInput refused) {
      // This is what bad input should get.
    }
  }

  private static JobInput job(InputFile first, InputFile second, InputFile third) {
    return switch (PARSER) {
      case SmpsFamily.NAME -> SmpsFamily.input(first, second, third, true);
      case MpsFamily.NAME -> MpsFamily.input(first, "open*", Optional.of(second), true);
      case LP ->
          second.content().hasRemaining()
              ? MpsFamily.input(first.withName("fuzz.lp"), "open*", Optional.of(second), true)
              : MpsFamily.input(first.withName("fuzz.lp"));
      case FacilityFamily.NAME -> FacilityFamily.input(first, Map.of("scenarios", "2"));
      case InterdictionFamily.NAME ->
          InterdictionFamily.input(first, second, third, Map.of("budget", "2"));
      case OrienteeringFamily.NAME -> OrienteeringFamily.input(first, Map.of("budget", "10"));
      case ArcRoutingFamily.NAME -> ArcRoutingFamily.input(first, Map.of("capacity", "20"));
      default -> RoutingFamily.input(PARSER, first, Map.of());
    };
  }
}
