package dev.recourse.master.http;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recourse.master.dispatch.FleetSnapshot;
import dev.recourse.master.jobs.JobService;
import dev.recourse.master.jobs.JobView;
import dev.recourse.master.jobs.RequestRefusal;
import dev.recourse.master.jobs.ServiceLimits;
import dev.recourse.messaging.KafkaCluster;
import dev.recourse.messaging.metrics.MetricRegistry;
import dev.recourse.proto.v1.StoredOutcome;
import dev.recourse.stochastic.input.BadInput;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What each route does. */
final class HttpHandlers {
  private static final Logger LOG = LoggerFactory.getLogger(HttpHandlers.class);
  private static final String JSON = "application/json; charset=utf-8";
  private static final String TEXT = "text/plain; charset=utf-8";
  private static final String PAGE_POLICY =
      "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";
  private static final Map<String, String> FILES =
      Map.of(
          "index.html",
          "text/html",
          "page.css",
          "text/css",
          "page.js",
          "text/javascript",
          "api.js",
          "text/javascript",
          "chart.js",
          "text/javascript",
          "view.js",
          "text/javascript",
          "icon.svg",
          "image/svg+xml",
          "openapi.yaml",
          "application/yaml");

  private final Supplier<Optional<JobService>> service;
  private final AccessGuard guard;
  private final ServiceLimits policy;
  private final MetricRegistry metrics;
  private final SubmissionReader uploads;
  private final JobEventStream events = new JobEventStream();

  HttpHandlers(
      Supplier<Optional<JobService>> service,
      AccessGuard guard,
      ServiceLimits policy,
      MetricRegistry metrics) {
    this.service = service;
    this.guard = guard;
    this.policy = policy;
    this.metrics = metrics;
    uploads = new SubmissionReader(policy.uploadBytes());
  }

  void addTo(RoutesConfig routes) {
    routes.before(
        request ->
            request
                .header("Content-Security-Policy", PAGE_POLICY)
                .header("X-Content-Type-Options", "nosniff")
                .header("Cache-Control", "no-store"));
    FILES.forEach(
        (name, type) -> {
          byte[] content =
              name.equals("openapi.yaml") ? OpenApiForm.completed(resource(name)) : resource(name);
          routes.get(
              name.equals("index.html") ? "/" : "/" + name,
              request -> request.contentType(type + "; charset=utf-8").result(content));
        });
    routes.get("/healthz", request -> request.contentType(TEXT).result("ok\n"));
    routes.get(
        "/readyz",
        request -> {
          boolean ready = service.get().filter(JobService::isReady).isPresent();
          request
              .status(ready ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE)
              .contentType(TEXT)
              .result(ready ? "ready\n" : "not ready\n");
        });
    routes.get(
        "/metrics",
        request -> {
          guard.checkScrape(request);
          request.contentType(MetricRegistry.TYPE).result(metrics.scrape());
        });
    routes.get(
        "/v1/service",
        request -> reply(request, HttpStatus.OK, JsonBodies.service(jobs(request), policy)));
    routes.post("/v1/jobs", this::submit);
    routes.get("/v1/jobs", this::list);
    routes.get(
        "/v1/jobs/{id}",
        request -> reply(request, HttpStatus.OK, jobs(request).get(request.pathParam("id"))));
    routes.delete(
        "/v1/jobs/{id}",
        request -> {
          JobView view = jobs(request).cancel(request.pathParam("id"));
          reply(request, view.job().end().isPresent() ? HttpStatus.OK : HttpStatus.ACCEPTED, view);
        });
    routes.get("/v1/jobs/{id}/result", this::result);
    routes.get(
        "/v1/jobs/{id}/events",
        request -> events.stream(request, jobs(request), request.pathParam("id")));
    routes.exception(
        HttpResponseException.class,
        (e, request) ->
            reply(
                request,
                HttpStatus.forStatus(e.getStatus()),
                JsonBodies.error("there is no such route")));
    routes.exception(Exception.class, this::refuse);
  }

  private void submit(Context request) throws IOException, InterruptedException {
    JobView view = uploads.submit(request, jobs(request));
    reply(request.header("Location", "/v1/jobs/" + view.job().id()), HttpStatus.CREATED, view);
  }

  private void list(Context request) {
    JobService jobs = jobs(request);
    String limit =
        Objects.requireNonNullElse(request.queryParam("ended"), "" + ServiceLimits.MOST_KEPT);
    if (!limit.matches("\\d{1,9}")) {
      throw new BadInput("'ended' must be a whole number");
    }
    List<JobView> all = jobs.all();
    List<JobView> ended = all.stream().filter(view -> view.job().end().isPresent()).toList();
    long first =
        ended.stream()
            .skip(Math.max(0, ended.size() - Integer.parseInt(limit)))
            .mapToLong(view -> view.job().offset())
            .findFirst()
            .orElse(Long.MAX_VALUE);
    reply(
        request,
        HttpStatus.OK,
        JsonBodies.jobs(
            all.stream()
                .filter(view -> view.job().end().isEmpty() || view.job().offset() >= first)
                .toList(),
            jobs.fleet()));
  }

  private void result(Context request) {
    StoredOutcome outcome = jobs(request).outcome(request.pathParam("id"));
    boolean text =
        Objects.requireNonNullElse(request.header("Accept"), "").startsWith("text/plain");
    request
        .contentType(text ? TEXT : JSON)
        .result((text ? outcome.getSummary() : outcome.getJson()).getBytes(StandardCharsets.UTF_8));
  }

  /** Returns the service, if the request may use it. */
  private JobService jobs(Context request) {
    guard.check(request);
    return service
        .get()
        .orElseThrow(
            () -> new RequestRefusal(RequestRefusal.Kind.UNAVAILABLE, "the master is starting"));
  }

  private void refuse(Exception thrown, Context request) {
    HttpStatus status = HttpStatus.INTERNAL_SERVER_ERROR;
    if (thrown instanceof RequestRefusal refusal) {
      status = statusOf(refusal.kind());
    } else if (thrown instanceof BadInput) {
      status = HttpStatus.BAD_REQUEST;
    } else if (KafkaCluster.isPassing(thrown)
        || service.get().filter(JobService::isReady).isEmpty()) {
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
    reply(
        request,
        status,
        JsonBodies.error(Objects.requireNonNullElse(thrown.getMessage(), thrown.toString())));
  }

  private static HttpStatus statusOf(RequestRefusal.Kind kind) {
    return switch (kind) {
      case NO_TOKEN -> HttpStatus.UNAUTHORIZED;
      case FOREIGN -> HttpStatus.FORBIDDEN;
      case UNKNOWN -> HttpStatus.NOT_FOUND;
      case CONFLICT -> HttpStatus.CONFLICT;
      case TOO_LARGE -> HttpStatus.CONTENT_TOO_LARGE;
      case UNREADABLE -> HttpStatus.UNSUPPORTED_MEDIA_TYPE;
      case FULL -> HttpStatus.TOO_MANY_REQUESTS;
      case UNAVAILABLE -> HttpStatus.SERVICE_UNAVAILABLE;
    };
  }

  private void reply(Context request, HttpStatus status, JobView view) {
    reply(
        request,
        status,
        JsonBodies.job(view, service.get().map(JobService::fleet).orElse(FleetSnapshot.NONE)));
  }

  private static void reply(Context request, HttpStatus status, JsonNode body) {
    request.status(status).contentType(JSON).result((body + "\n").getBytes(StandardCharsets.UTF_8));
  }

  private static byte[] resource(String name) {
    try (InputStream in = requireNonNull(HttpHandlers.class.getResourceAsStream(name))) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
