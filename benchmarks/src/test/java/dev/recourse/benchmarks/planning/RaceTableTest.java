package dev.recourse.benchmarks.planning;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.recourse.benchmarks.PeerSolver;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.TwoStageModel;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RaceTableTest {
  private final TwoStageModel model = PlanningReader.generate(PlanningModel.CROPS, 2, 2, 1);
  private final RaceTable table = new RaceTable(80);

  @ParameterizedTest
  @CsvSource({
    "MIN, feasible, 110, 90, false",
    "MIN, unknown, null, null, false",
    "MIN, optimal, 101, 101, true",
    "MIN, feasible, 99, 90, true",
    "MAX, feasible, 90, 110, false",
    "MAX, feasible, 90, 99, true",
    "MAX, infeasible, null, null, true",
    "MIN, unbounded, null, null, true"
  })
  void aResultIsWrongIfItRulesOutThePeersOptimum(
      Sense sense, String status, String plan, String bound, boolean wrong) throws IOException {
    String json =
        "{\"status\":\"%s\",\"objective\":%s,\"bound\":%s}".formatted(status, plan, bound);
    RaceResult own = RaceResult.ofRecourse(new ObjectMapper().readTree(json), sense, 1);
    RaceResult peer = RaceResult.ofPeer("", new PeerSolver.Outcome(true, 100, 100, 1), sense);

    assertThat(table.row(model, own, List.of(peer)).contains("WRONG")).isEqualTo(wrong);
    assertThat(table.hasContradiction()).isEqualTo(wrong);
  }

  @Test
  void theMeanTakesThePeersFasterRunAndChargesAFailureTheLimit() {
    assertThat(table.row(model, proven(2), List.of(proven(50), proven(32)))).endsWith("| 16.00 |");
    assertThat(table.row(model, RaceResult.failed(""), List.of(proven(20))))
        .endsWith("| Under 0.25 |");
    assertThat(table.conclusion()).contains("is 2.00,");
  }

  private static RaceResult proven(double seconds) {
    return new RaceResult("", RaceResult.Ending.PROVEN, 100, 100, seconds);
  }
}
