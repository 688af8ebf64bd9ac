package dev.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(240)
class ArcRoutingTest {
  private static final String STREETS = "../examples/streets.csv --capacity 20";

  /** A triangle of 3, 4 and 5 whose two short sides are served: 12 in one trip, 18 in two. */
  private static final String SPANISH =
      "NOMBRE : t|COMENTARIO : 0|VERTICES : 3|ARISTAS_REQ : 2|ARISTAS_NOREQ : 1|VEHICULOS : 1|CAPACIDAD : 9|LISTA_ARISTAS_REQ :|( 1, 2) coste 3 demanda 4|( 2, 3) coste 4 demanda 5|LISTA_ARISTAS_NOREQ :|( 1, 3) coste 5|DEPOSITO : 1";

  @TempDir Path folder;

  private static Fixtures.Run run(String words) {
    return Fixtures.run((Object[]) (words + " --json -").split(" +"));
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("input"), text.replace("|", "\r\n"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        SPANISH,
        "NAME : t|VERTICES : 3|DEPOT : 1|REQUIRED EDGES : 2|NON-REQUIRED EDGES : 1|CAPACITY : 9|NODES COST DEMAND|1 2 3 4|2 3 4 5|1 3 5 0|END",
        "3|3|0 1 3 4|1 2 4 5|0 2 5 0|1|9|12|12",
        "\ufeffTown||From;To;Length;Demand|Yard;\"Mill; old\";3;4|\"Mill; old\";Quay;4,0;5|Yard;Quay;5;"
      })
  void eachFormatIsRecognised(String text) throws IOException {
    Path file = write(text);
    JsonNode one = run("solve " + file + (text.contains("Town") ? " --capacity 9" : "")).json();
    assertThat(one.get("status").asText()).isEqualTo("optimal");
    assertThat(one.get("objective").asDouble()).isEqualTo(12);
    assertThat(one.at("/vehicles/0/load").asDouble()).isEqualTo(9);
    assertThat(one.at("/vehicles/0/walk")).hasSize(4);
    JsonNode two = run("solve " + file + " --capacity 8").json();
    assertThat(two.get("objective").asDouble()).isEqualTo(18);
    assertThat(two.get("routes")).hasSize(2);
  }

  @Test
  void parallelStreetsAndZeroDemandsAreServedAndTheSummaryShowsTheWalk() throws IOException {
    Path file = write("from,to,cost,demand,required|a,b,1,0,yes|a,b,5,0.1,yes|a,b,7,0.2,yes");
    assertThat(Fixtures.run("solve", file, "--capacity", 0.3).out())
        .contains("load 0.3, cost 14: a ")
        .containsPattern("(a|b) -> (a|b)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "from,to,cost,demand|a,b,1,1|c,d,1,1 ! --capacity 5 ! from 'c' to 'd' cannot be reached",
        "from,to,cost,demand|a,b,1,6 ! --capacity 5 ! from 'a' to 'b' has a demand of 6",
        "from,to,cost,demand|a,b,1,4|b,c,1,4 ! --capacity 5 --vehicles 1 ! needs 2 vehicles"
      })
  void whatCannotBeServedIsNamed(String text, String options, String reason) throws IOException {
    for (String command : List.of("solve ", "saa ")) {
      JsonNode result = run(command + write(text) + " " + options).json();
      assertThat(result.get("status").asText()).isEqualTo("infeasible");
      assertThat(result.get("reason").asText()).contains(reason);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "from,to,cost,demand|a,b,-1,1 ! --capacity 5 ! line 2: the cost must be from 0",
        "from,to,cost,demand|a,b,1,1 ! --seed 1 ! has no capacity",
        "from,to,cost,demand|Yard,b,1,1|b,YARD.,1,1 ! --capacity 5 ! line 3: 'YARD.' is almost 'Yard'",
        "from,to,cost,demand|a,b,1,1 ! --capacity 5 --depot c ! has no junction 'c'",
        "from,to,cost,demand|a,b,1,1 ! --capacity 5 --ng-size 0 ! --ng-size takes a whole number from 1",
        "from,to,cost,demand|a,b,1,1 ! --capacity 5 --method benders ! branch-cut-and-price can",
        "VERTICES : 1000000000|ARISTAS_REQ : 1 ! --seed 1 ! line 1: the number of junctions must be",
        "VERTICES : 2|ARISTAS_REQ : 2|LISTA_ARISTAS_REQ :|( 1, 2) coste 3 demanda 4 ! --seed 1 ! 2 required streets are announced, and 1",
        "2|2|0 1 3 4|0 2 3 4| ! --seed 1 ! line 4: a junction must be"
      })
  void badInputIsNamed(String text, String options, String cause) throws IOException {
    Fixtures.Run run = run("solve " + write(text) + " " + options);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }

  /**
   * The two demands fill the vehicle on average, so half of the time it goes back from the second
   * street.
   */
  @Test
  void aFullVehicleOverflowsHalfOfTheTime() throws IOException {
    Path plan =
        Files.writeString(
            folder.resolve("plan.csv"),
            "variable,value\nvehicle_1_2,1\nstop_1_2,1\nvehicle_2_3,1\nstop_2_3,2\n");
    JsonNode result = run("evaluate " + write(SPANISH) + " --solution " + plan).json();
    assertThat(result.get("overflowChance").asDouble()).isCloseTo(0.5, within(0.02));
    assertThat(result.get("objective").asDouble()).isCloseTo(12 + 0.5 * 6, within(0.15));
    assertThat(result.get("plannedCost").asDouble()).isEqualTo(12);
  }

  @Test
  void aPlanWithRoomToSpareCostsLessUnderRandomDemandsAndTheBoundIsBelowTheCertainOptimum()
      throws IOException {
    String full = "../examples/streets.csv --capacity 28";
    Fixtures.Run certain = run("solve " + full);
    JsonNode evaluated = run("evaluate " + full + " --solution " + write(certain.out())).json();
    JsonNode sampled = run("saa " + full).json();
    assertThat(sampled.get("objective").asDouble())
        .isLessThan(evaluated.get("objective").asDouble());
    assertThat(sampled.get("bound").asDouble())
        .isPositive()
        .isLessThanOrEqualTo(certain.json().get("objective").asDouble());
  }

  @Test
  void aGeneratedTownHasOneOptimumWithAnyMemory() {
    Path stem = folder.resolve("made");
    assertThat(Fixtures.run("generate", "arc-routing", "--junctions", 20, "--out", stem).status())
        .isZero();
    JsonNode usual = run("solve " + stem + ".dat").json();
    assertThat(usual.get("status").asText()).isEqualTo("optimal");
    assertThat(run("solve " + stem + ".dat --ng-size 32 --threads 1").json().get("objective"))
        .isEqualTo(usual.get("objective"));
  }

  @Test
  void aCheckpointOfVersionOneIsCarriedOn() throws IOException {
    Path samples = Path.of("src/test/resources/formats/v1");
    Path saved = Files.copy(samples.resolve("streets-checkpoint.bin"), folder.resolve("saved"));
    JsonNode resumed =
        run("solve " + samples.resolve("streets.dat") + " --checkpoint " + saved).json();
    assertThat(resumed.get("status").asText()).isEqualTo("optimal");
    assertThat(resumed.get("objective").asDouble()).isEqualTo(899);
    assertThat(resumed.at("/statistics/nodes").asInt()).isGreaterThan(5);
  }

  @Test
  void theServiceSolvesCertainDemandsWithNoWorkerAndCostsRandomOnesOnThem() throws Exception {
    try (TestService master = new TestService(TestBroker.isolated(true))) {
      JsonNode result = master.run("submit " + STREETS + " --wait --json -").json();
      assertThat(result.get("objective"))
          .isEqualTo(run("solve " + STREETS).json().get("objective"));
      assertThat(result.get("vehicles")).isNotEmpty();
      assertThat(master.metric("recourse_master_objective\\{slot=\"1\"}"))
          .isEqualTo(result.get("objective").asDouble());
      master.addWorker("one");
      assertThat(
              master
                  .run("submit " + STREETS + " --saa --wait --json -")
                  .json()
                  .get("objective")
                  .asDouble())
          .isCloseTo(run("saa " + STREETS).json().get("objective").asDouble(), within(1e-6));
    }
  }
}
