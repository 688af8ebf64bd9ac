package dev.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.recourse.cli.embedded.ChildProcess;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.smps.SmpsFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Inputs, and ways to run the product, that tests share. */
final class Fixtures {
  static final String DEPOTS = "../examples/depots";
  static final String WAREHOUSES = "../examples/warehouses.txt --scenarios 20";
  static final String BORDER =
      "../examples/border-sensors.txt --arcs ../examples/border-arcs.txt"
          + " --trips ../examples/border-trips.txt --budget 4";

  /** What a command run in this process left. */
  record Run(int status, String out, String err) {
    JsonNode json() {
      assertThat(status).as(err).isZero();
      return parse(out);
    }
  }

  private Fixtures() {}

  static Run run(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            new PrintWriter(out), new PrintWriter(err), words(arguments).toArray(String[]::new));
    return new Run(status, out.toString(), err.toString());
  }

  /** Starts a command as a process, with its temporary files in {@code folder}. */
  static ChildProcess spawn(Path folder, Object... arguments) {
    return new ChildProcess(List.of("-Djava.io.tmpdir=" + folder), words(arguments), Map.of());
  }

  static JsonNode parse(String json) {
    try {
      return new ObjectMapper().readTree(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes a server-location instance, and returns its stem. */
  static Path generate(Path folder, int servers, int clients, int scenarios) {
    Path stem = folder.resolve("model");
    Run run =
        run(
            "generate",
            "server-location",
            "--servers",
            servers,
            "--clients",
            clients,
            "--scenarios",
            scenarios,
            "--out",
            stem);
    assertThat(run.status()).as(run.err()).isZero();
    return stem;
  }

  static JobInput job(Path stem) {
    return SmpsFiles.read(stem);
  }

  /** Returns the address of the metrics that a process announces. */
  static URI metricsOf(ChildProcess process) throws InterruptedException {
    String line =
        process
            .awaitLine("Metrics are at ")
            .orElseThrow(() -> new AssertionError(process.output()));
    return URI.create(line.substring(line.indexOf("http")));
  }

  static HttpResponse<String> get(URI address) throws IOException, InterruptedException {
    return HttpClient.newHttpClient()
        .send(HttpRequest.newBuilder(address).build(), HttpResponse.BodyHandlers.ofString());
  }

  static double metric(URI address, String name) throws IOException, InterruptedException {
    Matcher line = Pattern.compile("(?m)^" + name + " (\\S+)$").matcher(get(address).body());
    assertThat(line.find()).as(name).isTrue();
    return Double.parseDouble(line.group(1));
  }

  private static List<String> words(Object... arguments) {
    return Stream.of(arguments).map(String::valueOf).toList();
  }
}
