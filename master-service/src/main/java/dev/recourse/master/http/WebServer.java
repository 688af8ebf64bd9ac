package dev.recourse.master.http;

import dev.recourse.master.jobs.JobService;
import dev.recourse.master.jobs.ServiceLimits;
import dev.recourse.messaging.metrics.MetricRegistry;
import dev.recourse.messaging.metrics.ServerEndpoint;
import dev.recourse.stochastic.input.BadInput;
import io.javalin.Javalin;
import io.javalin.util.JavalinException;
import java.net.InetSocketAddress;
import java.net.URI;

/** The master's HTTP server. It answers health checks while the job service is still starting. */
public final class WebServer implements AutoCloseable {
  private final ServerEndpoint endpoint;
  private final Javalin server;
  private final HttpHandlers handlers;

  /** Starts serving, or throws {@link BadInput} if the port cannot be used. */
  public WebServer(ServerEndpoint endpoint, ServiceLimits limits, MetricRegistry metrics) {
    this.endpoint = endpoint;
    handlers = new HttpHandlers(new AccessGuard(endpoint), limits, metrics);
    server =
        Javalin.create(
            config -> {
              config.startup.showJavalinBanner = false;
              config.startup.showOldJavalinVersionWarning = false;
              config.startup.startupWatcherEnabled = false;
              config.http.prefer405over404 = true;
              handlers.addTo(config.routes);
            });
    InetSocketAddress socket = endpoint.socket();
    try {
      server.start(socket.getAddress().getHostAddress(), socket.getPort());
    } catch (JavalinException e) {
      throw new BadInput(
          "cannot listen on port %s of %s: it is in use, or not open to this process"
              .formatted(socket.getPort(), socket.getHostString()));
    }
  }

  public void serve(JobService jobs) {
    handlers.serve(jobs);
  }

  public URI address() {
    return endpoint.uri(server.port());
  }

  @Override
  public void close() {
    server.stop();
  }
}
