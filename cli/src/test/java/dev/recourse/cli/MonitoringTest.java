package dev.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.recourse.cli.embedded.ChildProcess;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(240)
class MonitoringTest {
  private static final String CONFIG =
      """
      global: {scrape_interval: 250ms, scrape_timeout: 250ms}
      scrape_configs:
        - job_name: recourse
          static_configs: [{targets: ["127.0.0.1:%s", "127.0.0.1:%s"]}]
      """;

  @TempDir Path folder;

  @Test
  void eachAlertFiresWhenItShouldAndNotBefore() throws Exception {
    assertThat(Tools.run(Tools.find("promtool"), "test", "rules", "../grafana/alerts-test.yaml"))
        .contains("SUCCESS");
    assertThat(values("grafana/alerts-test.yaml", "alertname"))
        .containsAll(values("grafana/alerts.yaml", "alert"));
    assertThat(
            Tools.run(
                Tools.find("promtool"),
                "check",
                "config",
                "--syntax-only",
                "../deploy/compose/prometheus.yaml"))
        .contains("SUCCESS");
  }

  @Test
  void everyPanelAndAlertFindsItsDataInARealRun() throws Exception {
    String prometheus = Tools.find("prometheus");
    List<String> queries = new ArrayList<>(values("grafana/dashboards/run.json", "expr"));
    queries.addAll(values("grafana/dashboards/fleet.json", "expr"));
    Pattern.compile("recourse_\\w+")
        .matcher(values("grafana/alerts.yaml", "expr").toString())
        .results()
        .forEach(name -> queries.add(name.group()));
    assertThat(queries).hasSizeGreaterThan(30);

    int port = Tools.freePort();
    try (TestService master = new TestService(TestBroker.isolated(true));
        ChildProcess worker = master.spawnWorker(folder, "--metrics-port", 0)) {
      Path config =
          Files.writeString(
              folder.resolve("prometheus.yaml"),
              CONFIG.formatted(master.address.getPort(), Fixtures.metricsOf(worker).getPort()));
      Process server =
          new ProcessBuilder(
                  prometheus,
                  "--config.file=" + config,
                  "--storage.tsdb.path=" + folder.resolve("data"),
                  "--web.listen-address=127.0.0.1:" + port)
              .redirectErrorStream(true)
              .redirectOutput(folder.resolve("prometheus.log").toFile())
              .start();
      try {
        await()
            .atMost(TestService.PATIENCE)
            .ignoreExceptions()
            .until(() -> hasData(port, "sum(up) == 2"));
        master.run("submit " + Fixtures.generate(folder, 6, 20, 100) + " --wait --json -").json();
        await()
            .atMost(Duration.ofSeconds(30))
            .untilAsserted(() -> assertThat(queries).allMatch(query -> hasData(port, query)));
        assertThat(Fixtures.get(master.address.resolve("/metrics")).body().lines())
            .allMatch(line -> line.startsWith("#") || line.startsWith("recourse_"))
            .noneMatch(line -> line.contains(master.jobs.all().get(0).job().id()));
      } finally {
        server.destroyForcibly().waitFor();
      }
    }
  }

  private static List<String> values(String file, String field) throws IOException {
    return new YAMLMapper().readTree(Path.of("..", file).toFile()).findValuesAsText(field);
  }

  private static boolean hasData(int port, String query) {
    String filled = query.replace("$slot", ".*").replace("$__rate_interval", "1m");
    try {
      return Fixtures.parse(
              Fixtures.get(
                      URI.create(
                          "http://127.0.0.1:"
                              + port
                              + "/api/v1/query?query="
                              + URLEncoder.encode(filled, StandardCharsets.UTF_8)))
                  .body())
          .findValues("value")
          .stream()
          .anyMatch(sample -> !sample.get(1).asText().equals("NaN"));
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
