package dev.recourse.messaging.metrics;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.core.instrument.config.MeterFilter;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;

/** The metrics of a process, the JVM's included. Sources are read when Prometheus asks. */
public final class MetricRegistry implements AutoCloseable {
  /** The media type of {@link #scrape}. */
  public static final String TYPE = "text/plain; version=0.0.4; charset=utf-8";

  private static final String PREFIX = "recourse.";
  private static final long[] BUCKET_MILLISECONDS = {
    10, 30, 100, 200, 300, 500, 1000, 3000, 10_000, 30_000, 100_000, 300_000, 1_000_000
  };

  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final JvmGcMetrics gcMetrics = new JvmGcMetrics();

  /** Keeps the sources from being collected, since Micrometer refers to them only weakly. */
  private final List<DoubleSupplier> sources = new CopyOnWriteArrayList<>();

  public MetricRegistry() {
    registry
        .config()
        .meterFilter(
            new MeterFilter() {
              @Override
              public Meter.Id map(Meter.Id id) {
                return id.getName().startsWith(PREFIX) ? id : id.withName(PREFIX + id.getName());
              }
            });
    List.of(
            new JvmMemoryMetrics(),
            gcMetrics,
            new JvmThreadMetrics(),
            new ProcessorMetrics(),
            new UptimeMetrics())
        .forEach(binder -> binder.bindTo(registry));
  }

  /** Adds a series. The labels are names and values in turn, with few distinct values. */
  public void add(Metric metric, DoubleSupplier source, String... labels) {
    sources.add(source);
    if (metric.counter) {
      FunctionCounter.builder(metric.meterName, source, DoubleSupplier::getAsDouble)
          .description(metric.description)
          .tags(labels)
          .register(registry);
    } else {
      Gauge.builder(metric.meterName, source, DoubleSupplier::getAsDouble)
          .description(metric.description)
          .tags(labels)
          .register(registry);
    }
  }

  /** Adds a histogram, and returns what takes its times. */
  public Consumer<Duration> histogram(Metric metric) {
    Timer timer =
        Timer.builder(metric.meterName)
            .description(metric.description)
            .serviceLevelObjectives(
                Arrays.stream(BUCKET_MILLISECONDS)
                    .mapToObj(Duration::ofMillis)
                    .toArray(Duration[]::new))
            .register(registry);
    return timer::record;
  }

  public String scrape() {
    return registry.scrape();
  }

  @Override
  public void close() {
    gcMetrics.close();
    registry.close();
  }
}
