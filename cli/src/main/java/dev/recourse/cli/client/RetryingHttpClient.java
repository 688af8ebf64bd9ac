package dev.recourse.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.recourse.engine.SolverFailure;
import dev.recourse.report.DisplayText;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.Quoting;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Requests to one master, repeated while it restarts. Every request is safe to repeat. */
final class RetryingHttpClient {
  /** Until a master has answered once, silence more likely means a wrong address. */
  private static final Duration FIRST_PATIENCE = Duration.ofSeconds(3);

  private static final Duration CONNECTING = Duration.ofSeconds(10);
  private static final Duration ANSWERING = Duration.ofMinutes(3);
  private static final long RETRY_MILLISECONDS = 500;

  private static final ObjectMapper MAPPER = new ObjectMapper();

  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(CONNECTING)
          .build();
  private final String address;
  private final Optional<String> token;
  private final PrintWriter err;
  private boolean answered;

  RetryingHttpClient(String given, Optional<String> token, PrintWriter err) {
    this.token = token;
    this.err = err;
    address = (given.contains("://") ? given : "http://" + given).replaceFirst("/+$", "");
    if (address.contains("@")) {
      throw new BadInput("--master takes no password; set RECOURSE_TOKEN or give --token-file");
    }
    try {
      HttpRequest.newBuilder(URI.create(address));
    } catch (IllegalArgumentException e) {
      throw new BadInput(
          Quoting.quote(given)
              + " is not a master's address; expected one such as http://localhost:8080");
    }
  }

  HttpRequest.Builder to(String path) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(address + path)).timeout(ANSWERING);
    token.ifPresent(secret -> request.header("Authorization", "Bearer " + secret));
    return request;
  }

  /** Returns the response's body. While the master is away, it tries for {@code patience}. */
  String send(HttpRequest.Builder request, Duration patience) {
    long start = System.nanoTime();
    boolean told = false;
    while (true) {
      String trouble;
      try {
        HttpResponse<String> response =
            http.send(request.build(), HttpResponse.BodyHandlers.ofString(StandardCharsets.UTF_8));
        answered = true;
        int status = response.statusCode();
        if (status / 100 == 2) {
          return response.body();
        }
        trouble = cause(response);
        if (status == 401) {
          throw new BadInput(trouble + "; set RECOURSE_TOKEN or give --token-file");
        }
        if (status / 100 == 4 && status != 429) {
          throw new BadInput(trouble);
        }
        if (status < 502 || status > 504) {
          throw new SolverFailure(trouble);
        }
      } catch (IOException e) {
        trouble = Objects.requireNonNullElse(e.getMessage(), "nothing answers there");
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new SolverFailure("interrupted", e);
      }
      if (System.nanoTime() - start > (answered ? patience : FIRST_PATIENCE).toNanos()) {
        throw new SolverFailure("cannot reach the master at " + address + ": " + trouble);
      }
      if (answered && !told) {
        told = true;
        err.println(DisplayText.printable("Waiting for the master: " + trouble));
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(RETRY_MILLISECONDS));
    }
  }

  JsonNode json(HttpRequest.Builder request, Duration patience) {
    return parse(send(request, patience))
        .orElseThrow(() -> new SolverFailure(address + " does not answer as a master does"));
  }

  private String cause(HttpResponse<String> response) {
    return parse(response.body())
        .filter(body -> body.hasNonNull("error"))
        .map(body -> body.path("error").asText())
        .orElse(address + " answers with the status " + response.statusCode());
  }

  private static Optional<JsonNode> parse(String body) {
    try {
      return Optional.of(MAPPER.readTree(body)).filter(JsonNode::isObject);
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
