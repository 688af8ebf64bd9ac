package dev.recourse.messaging.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MetricTest {
  @Test
  void everyMetricOfTheFirstReleaseKeepsItsNameAndKind() throws IOException {
    assertThat(
            Stream.of(Metric.values())
                .map(metric -> metric.meterName + (metric.counter ? " counter" : " other")))
        .containsAll(Files.readAllLines(Path.of("src/test/resources/formats/v1/metrics.txt")));
  }
}
