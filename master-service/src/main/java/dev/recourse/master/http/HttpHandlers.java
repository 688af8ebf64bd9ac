package dev.recourse.master.http;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recourse.master.jobs.JobService;
import dev.recourse.master.jobs.JobView;
import dev.recourse.master.jobs.RequestRefusal;
import dev.recourse.master.jobs.ServiceLimits;
import dev.recourse.messaging.KafkaCluster;
import dev.recourse.messaging.metrics.Metric;
import dev.recourse.messaging.metrics.MetricRegistry;
import dev.recourse.messaging.metrics.MetricsServer;
import dev.recourse.proto.v1.StoredOutcome;
import dev.recourse.stochastic.input.BadInput;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers each path of the HTTP API, and serves the files of the web page. */
final class HttpHandlers {
  private static final Logger LOG = LoggerFactory.getLogger(HttpHandlers.class);
  private static final String JSON = "application/json; charset=utf-8";
  private static final String TEXT = "text/plain; charset=utf-8";
  private static final String PAGE_POLICY =
      "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

  private final AccessGuard guard;
  private final ServiceLimits limits;
  private final MetricRegistry metrics;
  private final SubmissionReader submissions;
  private final JobEventStream events = new JobEventStream();
  private volatile Optional<JobService> service = Optional.empty();

  HttpHandlers(AccessGuard guard, ServiceLimits limits, MetricRegistry metrics) {
    this.guard = guard;
    this.limits = limits;
    this.metrics = metrics;
    submissions = new SubmissionReader(limits.uploadBytes());
    metrics.add(Metric.READY, () -> isReady() ? 1 : 0);
    metrics.add(
        Metric.KAFKA_REACHABLE,
        () -> service.filter(JobService::isKafkaReachable).isPresent() ? 1 : 0);
  }

  void serve(JobService jobs) {
    service = Optional.of(jobs);
  }

  void addTo(RoutesConfig paths) {
    paths.before(
        request ->
            request
                .header("Content-Security-Policy", PAGE_POLICY)
                .header("X-Content-Type-Options", "nosniff")
                .header("Cache-Control", "no-store"));
    paths.get("/", file("text/html", resource("index.html")));
    paths.get("/page.css", file("text/css", resource("page.css")));
    paths.get("/icon.svg", file("image/svg+xml", resource("icon.svg")));
    for (String script : List.of("page.js", "api.js", "chart.js", "view.js")) {
      paths.get("/" + script, file("text/javascript", resource(script)));
    }
    byte[] openApi = OpenApiForm.completed(resource("openapi.yaml"));
    paths.get("/openapi.yaml", file("application/yaml", openApi));
    paths.get("/healthz", request -> request.contentType(TEXT).result("ok\n"));
    paths.get("/readyz", this::readiness);
    paths.get("/metrics", this::scrape);
    paths.get("/v1/service", request -> reply(request, JsonBodies.service(jobs(request), limits)));
    paths.post("/v1/jobs", this::submit);
    paths.get("/v1/jobs", this::list);
    paths.get("/v1/jobs/{id}", request -> reply(request, jobs(request).get(id(request))));
    paths.delete("/v1/jobs/{id}", this::cancel);
    paths.get("/v1/jobs/{id}/result", this::result);
    paths.get(
        "/v1/jobs/{id}/events", request -> events.stream(request, jobs(request), id(request)));
    paths.exception(
        HttpResponseException.class,
        (e, request) ->
            reply(request.status(e.getStatus()), JsonBodies.error("there is no such route")));
    paths.exception(Exception.class, this::refuse);
  }

  private boolean isReady() {
    return obstacle().isEmpty();
  }

  private Optional<String> obstacle() {
    return service.map(JobService::obstacle).orElse(Optional.of("the master is waiting for Kafka"));
  }

  private void readiness(Context request) {
    Optional<String> obstacle = obstacle();
    request.status(obstacle.isEmpty() ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE);
    request.contentType(TEXT).result(MetricsServer.readiness(obstacle));
  }

  private void scrape(Context request) {
    guard.checkScrape(request);
    request.contentType(MetricRegistry.TYPE).result(metrics.scrape());
  }

  private void cancel(Context request) {
    JobView view = jobs(request).cancel(id(request));
    reply(request.status(view.job().end().isPresent() ? HttpStatus.OK : HttpStatus.ACCEPTED), view);
  }

  private void submit(Context request) throws IOException, InterruptedException {
    JobView view = submissions.submit(request, jobs(request));
    request.status(HttpStatus.CREATED).header("Location", "/v1/jobs/" + view.job().id());
    reply(request, view);
  }

  private void list(Context request) {
    JobService jobs = jobs(request);
    String limit =
        Objects.requireNonNullElse(request.queryParam("ended"), "" + ServiceLimits.MOST_KEPT);
    if (!limit.matches("\\d{1,9}")) {
      throw new BadInput("'ended' must be a whole number");
    }
    reply(request, JsonBodies.jobs(jobs.all(), Integer.parseInt(limit), jobs.fleet()));
  }

  private void result(Context request) {
    StoredOutcome outcome = jobs(request).outcome(id(request));
    boolean text =
        Objects.requireNonNullElse(request.header("Accept"), "").startsWith("text/plain");
    request
        .contentType(text ? TEXT : JSON)
        .result((text ? outcome.getSummary() : outcome.getJson()).getBytes(StandardCharsets.UTF_8));
  }

  /** Returns the service, if the request may use it. */
  private JobService jobs(Context request) {
    guard.check(request);
    return service.orElseThrow(
        () -> new RequestRefusal(RequestRefusal.Kind.UNAVAILABLE, "the master is starting"));
  }

  private void refuse(Exception thrown, Context request) {
    HttpStatus status = HttpStatus.INTERNAL_SERVER_ERROR;
    if (thrown instanceof RequestRefusal refusal) {
      status = HttpStatus.forStatus(refusal.status());
    } else if (thrown instanceof BadInput) {
      status = HttpStatus.BAD_REQUEST;
    } else if (KafkaCluster.isPassing(thrown) || !isReady()) {
      status = HttpStatus.SERVICE_UNAVAILABLE;
    } else {
      LOG.warn("a request failed: {}", thrown.toString().replaceAll("\\p{C}", "?"));
      LOG.debug("the failure", thrown);
    }
    if (status == HttpStatus.UNAUTHORIZED) {
      request.header("WWW-Authenticate", "Bearer");
    }
    if (status == HttpStatus.SERVICE_UNAVAILABLE || status == HttpStatus.TOO_MANY_REQUESTS) {
      request.header("Retry-After", "5");
    }
    String message = Objects.requireNonNullElse(thrown.getMessage(), thrown.toString());
    reply(request.status(status), JsonBodies.error(message));
  }

  private void reply(Context request, JobView view) {
    reply(request, JsonBodies.job(view, service.orElseThrow().fleet()));
  }

  private static void reply(Context request, JsonNode body) {
    request.contentType(JSON).result((body + "\n").getBytes(StandardCharsets.UTF_8));
  }

  private static String id(Context request) {
    return request.pathParam("id");
  }

  private static Handler file(String type, byte[] content) {
    return request -> request.contentType(type + "; charset=utf-8").result(content);
  }

  private static byte[] resource(String name) {
    try (InputStream in = requireNonNull(HttpHandlers.class.getResourceAsStream(name))) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
