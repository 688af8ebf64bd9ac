package dev.recourse.messaging.metrics;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.recourse.stochastic.input.BadInput;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;

/** Serves {@code /metrics}, {@code /healthz} and {@code /readyz}. */
public final class MetricsServer implements AutoCloseable {
  private static final int THREADS = 4;

  private final ServerEndpoint endpoint;
  private final MetricRegistry metrics;
  private final Supplier<Optional<String>> obstacle;
  private final HttpServer server;
  private final ExecutorService pool = Executors.newFixedThreadPool(THREADS);

  /**
   * Starts serving.
   *
   * @param obstacle gives the reason why the process is not ready, if it is not
   * @throws BadInput if the port cannot be used
   */
  public MetricsServer(
      ServerEndpoint endpoint, MetricRegistry metrics, Supplier<Optional<String>> obstacle) {
    this.endpoint = endpoint;
    this.metrics = metrics;
    this.obstacle = obstacle;
    try {
      server = HttpServer.create(endpoint.socket(), 0);
    } catch (IOException e) {
      throw new BadInput(
          "cannot serve metrics on port " + endpoint.socket().getPort() + ": " + e.getMessage());
    }
    server.createContext("/", this::handle);
    server.setExecutor(pool);
    server.start();
  }

  /** Returns the answer to {@code /readyz}. */
  public static String readiness(Optional<String> obstacle) {
    return obstacle.map(reason -> "not ready: " + reason).orElse("ready") + "\n";
  }

  /** Returns the address of the metrics. */
  public URI address() {
    return endpoint.uri(server.getAddress().getPort()).resolve("/metrics");
  }

  /** Stops serving, and closes the metrics. */
  @Override
  public void close() {
    server.stop(0);
    pool.shutdownNow();
    metrics.close();
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Optional<String> notReady = obstacle.get();
      switch (exchange.getRequestURI().getPath()) {
        case "/metrics" -> {
          if (endpoint.admitsScrape(exchange.getRequestHeaders().getFirst("Authorization"))) {
            reply(exchange, 200, metrics.scrape());
          } else {
            exchange.getResponseHeaders().set("WWW-Authenticate", "Bearer");
            reply(exchange, 401, "a bearer token is needed\n");
          }
        }
        case "/healthz" -> reply(exchange, 200, "ok\n");
        case "/readyz" -> reply(exchange, notReady.isEmpty() ? 200 : 503, readiness(notReady));
        default -> reply(exchange, 404, "not found\n");
      }
    }
  }

  private static void reply(HttpExchange exchange, int status, String text) throws IOException {
    byte[] body = text.getBytes(StandardCharsets.UTF_8);
    exchange.getResponseHeaders().set("Content-Type", MetricRegistry.TYPE);
    boolean head = exchange.getRequestMethod().equals("HEAD");
    exchange.sendResponseHeaders(status, head ? -1 : body.length);
    if (!head) {
      exchange.getResponseBody().write(body);
    }
  }
}
