package dev.recourse.messaging.metrics;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.recourse.stochastic.input.BadInput;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;

/** Serves {@code /metrics}, {@code /healthz} and {@code /readyz} on loopback. */
public final class MetricsServer implements AutoCloseable {
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);

  /** Micrometer holds its sources weakly. */
  private final Map<Metric, DoubleSupplier> sources;

  private final BooleanSupplier ready;
  private final HttpServer server;

  /**
   * Starts serving. Each source is read, from the server's thread, when Prometheus asks.
   *
   * @param port zero for any free port
   * @throws BadInput if the port cannot be used
   */
  public MetricsServer(int port, Map<Metric, DoubleSupplier> sources, BooleanSupplier ready) {
    this.sources = Map.copyOf(sources);
    this.ready = ready;
    this.sources.forEach(this::register);
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInput("cannot serve metrics on port " + port + ": " + e.getMessage());
    }
    server.createContext("/", this::handle);
    server.start();
  }

  /** Returns the address of the metrics. */
  public URI address() {
    return URI.create("http://localhost:" + server.getAddress().getPort() + "/metrics");
  }

  @Override
  public void close() {
    server.stop(0);
    registry.close();
  }

  private void register(Metric metric, DoubleSupplier source) {
    if (metric.counter) {
      FunctionCounter.builder(metric.meterName, source, DoubleSupplier::getAsDouble)
          .description(metric.description)
          .register(registry);
    } else {
      Gauge.builder(metric.meterName, source, DoubleSupplier::getAsDouble)
          .description(metric.description)
          .register(registry);
    }
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      boolean isReady = ready.getAsBoolean();
      switch (exchange.getRequestURI().getPath()) {
        case "/metrics" -> reply(exchange, 200, registry.scrape());
        case "/healthz" -> reply(exchange, 200, "ok\n");
        case "/readyz" -> reply(exchange, isReady ? 200 : 503, isReady ? "ready\n" : "not ready\n");
        default -> reply(exchange, 404, "not found\n");
      }
    }
  }

  private static void reply(HttpExchange exchange, int status, String text) throws IOException {
    byte[] body = text.getBytes(StandardCharsets.UTF_8);
    exchange.getResponseHeaders().set("Content-Type", "text/plain; version=0.0.4; charset=utf-8");
    boolean head = exchange.getRequestMethod().equals("HEAD");
    exchange.sendResponseHeaders(status, head ? -1 : body.length);
    if (!head) {
      exchange.getResponseBody().write(body);
    }
  }
}
