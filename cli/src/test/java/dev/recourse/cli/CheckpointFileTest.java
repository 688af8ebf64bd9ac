package dev.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recourse.cli.embedded.ChildProcess;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(240)
class CheckpointFileTest {
  @TempDir Path folder;

  private Path file() {
    return folder.resolve("run.checkpoint");
  }

  private Fixtures.Run run(String words) {
    return Fixtures.run((Object[]) (words + " --json - --checkpoint " + file()).split(" "));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        Fixtures.DEPOTS + " --method benders --strengthen none --no-master-cuts",
        Fixtures.DEPOTS + " --method d2",
        Fixtures.DEPOTS + " --method dual-decomposition",
        Fixtures.DEPOTS + " --method extensive",
        Fixtures.DEPOTS + " --cvar-level 0.7 --cvar-weight 0.5",
        Fixtures.WAREHOUSES + " --strengthen none --no-master-cuts",
        Fixtures.BORDER + " --strengthen none --no-master-cuts"
      })
  void aRunOfOneNodeAtATimeReachesTheOptimumAndNeverFallsBack(String input) {
    String solve = "solve " + input + " --gap 0";
    double optimum =
        Fixtures.run((Object[]) (solve + " --json -").split(" "))
            .json()
            .get("objective")
            .asDouble();
    JsonNode last = run(solve + " --node-limit 1").json();
    for (int leg = 0; leg < 5; leg++) {
      JsonNode next = run(solve + (leg < 4 ? " --node-limit 1" : "")).json();
      assertThat(next.get("bound").asDouble())
          .isGreaterThanOrEqualTo(last.get("bound").asDouble(Double.NEGATIVE_INFINITY) - 1e-7);
      last = next;
    }
    assertThat(last.get("status").asText()).isEqualTo("optimal");
    assertThat(last.get("objective").asDouble()).isCloseTo(optimum, within(1e-6));
    assertThat(run(solve + " --time-limit 0").json().get("firstStage"))
        .isEqualTo(last.get("firstStage"));
    assertThat(folder.toFile().list()).containsExactly("run.checkpoint");
  }

  @Test
  void finishedReplicationsAreNotSolvedAgain() {
    String saa =
        "saa ../examples/roads.csv --problem failure-path --samples 40 --gap 0 --replications ";
    JsonNode whole = Fixtures.run((Object[]) (saa + "5 --json -").split(" ")).json();
    JsonNode first = run(saa + 3).json();
    Fixtures.Run resumed = run(saa + 5);
    assertThat(resumed.err()).contains("after 3 replications");
    assertThat(resumed.json().at("/replications/2")).isEqualTo(first.at("/replications/2"));
    for (String field : List.of("objective", "bound")) {
      assertThat(resumed.json().get(field).asDouble())
          .isCloseTo(whole.get(field).asDouble(), within(1e-9));
    }
    assertThat(run(saa + "5 --seed 2").err()).contains("from seed 1, and this run is for");
  }

  @Test
  void aKilledRunIsCarriedOn() throws Exception {
    Path stem = Fixtures.generate(folder, 8, 30, 1000);
    try (ChildProcess killed =
        Fixtures.spawn(
            folder,
            "solve",
            stem,
            "--gap",
            0,
            "--checkpoint",
            file(),
            "--checkpoint-interval",
            0.05)) {
      await()
          .atMost(TestService.PATIENCE)
          .pollInterval(Duration.ofMillis(10))
          .until(() -> file().toFile().length() > 1000 || !killed.process().isAlive());
    }
    Fixtures.Run resumed = run("solve " + stem + " --gap 0");
    assertThat(resumed.err()).contains("Resuming");
    assertThat(resumed.json().get("objective").asDouble())
        .isCloseTo(
            Fixtures.run("solve", stem, "--gap", 0, "--json", "-")
                .json()
                .get("objective")
                .asDouble(),
            within(1e-7));
  }

  @Test
  void anythingElseIsRefusedAndLeftAsItIs() throws IOException {
    run("solve " + Fixtures.WAREHOUSES).json();
    byte[] saved = Files.readAllBytes(file());
    assertRefused(saved, Fixtures.DEPOTS, "a different model");
    assertRefused(saved, Fixtures.WAREHOUSES + " --seed 2", "a different model");
    assertRefused(saved, Fixtures.WAREHOUSES + " --cvar-weight 0.5", "this run is for CVaR");
    assertRefused(Arrays.copyOf(saved, 30), Fixtures.WAREHOUSES, "damaged");
    saved[saved.length / 2] ^= 1;
    assertRefused(saved, Fixtures.WAREHOUSES, "damaged");
    assertRefused("my notes".getBytes(StandardCharsets.UTF_8), Fixtures.DEPOTS, "not a checkpoint");
    assertThat(
            Fixtures.run("solve", Fixtures.DEPOTS, "--checkpoint", folder.resolve("no/such")).err())
        .contains("its folder does not exist");
  }

  private void assertRefused(byte[] content, String input, String cause) throws IOException {
    Files.write(file(), content);
    Fixtures.Run run = run("solve " + input);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("run.checkpoint", cause);
    assertThat(file()).hasBinaryContent(content);
  }
}
