package dev.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recourse.job.Job;
import dev.recourse.job.JobForm;
import dev.recourse.master.jobs.SubmissionCodec;
import dev.recourse.report.PlanFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StartOptionTest {
  @TempDir Path folder;

  private static Fixtures.Run run(String words) {
    return Fixtures.run((Object[]) words.split(" "));
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        Fixtures.DEPOTS,
        Fixtures.DEPOTS + " --cvar-weight 0.5",
        Fixtures.BORDER,
        "../examples/sights.csv --budget 10",
        "../examples/streets.csv --capacity 20"
      })
  void aResultOrItsCsvIsKeptEvenWithNoTime(String input) throws IOException {
    Path csv = folder.resolve("plan.csv");
    Fixtures.Run first = run("solve " + input + " --json - --plan-csv " + csv);
    double objective = first.json().get("objective").asDouble();

    for (Path start : List.of(csv, write("result.json", first.out()))) {
      JsonNode result = run("solve " + input + " --time-limit 0 --json - --start " + start).json();
      assertThat(result.get("startObjective").asDouble()).isCloseTo(objective, within(1e-6));
      assertThat(result.get("objective").asDouble()).isCloseTo(objective, within(1e-6));
    }
  }

  @Test
  void theBetterOfTheStartAndTheCheckpointWins() throws IOException {
    String solve = "solve " + Fixtures.BORDER + " --json - ";
    Fixtures.Run best = run(solve);
    String good = " --start " + write("good.json", best.out());
    String poor = " --start " + write("poor.json", "{\"firstStage\": {}}");
    String resume = solve + "--time-limit 0 --checkpoint " + folder.resolve("checkpoint");
    double optimum = best.json().get("objective").asDouble();

    assertThat(run(resume + poor).json().get("objective").asDouble()).isGreaterThan(optimum + 1e-3);
    for (String start : List.of(good, poor, "")) {
      assertThat(run(resume + start).json().get("objective").asDouble())
          .isCloseTo(optimum, within(1e-6));
    }
  }

  @Test
  void anUnknownVariableIsAnErrorWithItsLine() throws IOException {
    for (Path start :
        List.of(
            write("a.csv", "name,value\nnone,1\n"),
            write("a.json", "{\"firstStage\": {\n\"none\": 1}}"))) {
      Fixtures.Run run = run("solve " + Fixtures.DEPOTS + " --start " + start);
      assertThat(run.status()).isNotZero();
      assertThat(run.err()).contains(start + ", line 2", "'none' is not a first-stage variable");
    }
  }

  @Test
  void samplingScreensTheStart() throws IOException {
    Path start = write("poor.json", "{\"firstStage\": {}}");
    assertThat(
            run("saa " + Fixtures.BORDER + " --samples 20 --replications 2 --start " + start).out())
        .contains("screened with the other plans, and not chosen");
  }

  @Test
  void anUploadedStartIsStoredWithItsJob() throws IOException {
    Map<String, byte[]> files = new LinkedHashMap<>();
    files.put("plan.json", Files.readAllBytes(write("plan.json", "{\"firstStage\": {}}")));
    for (String name : List.of("depots.cor", "depots.tim", "depots.sto")) {
      files.put(name, Files.readAllBytes(Path.of("../examples", name)));
    }
    Job job =
        SubmissionCodec.decode(
            SubmissionCodec.encode(JobForm.read(files, Map.of("start", List.of("plan.json")))));

    assertThat(PlanFile.requestOf(job, job.read(warning -> {}), warning -> {}).start())
        .contains(Map.of());
  }
}
