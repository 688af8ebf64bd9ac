package dev.recourse.master.http;

import dev.recourse.master.jobs.RequestRefusal;
import dev.recourse.messaging.metrics.ServerEndpoint;
import io.javalin.http.Context;
import java.util.Objects;
import java.util.regex.Pattern;

/** Decides who may use the routes under {@code /v1}. */
final class AccessGuard {
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[(::1|0(:0){6}:1)])(:\\d+)?");

  private final ServerEndpoint endpoint;

  AccessGuard(ServerEndpoint endpoint) {
    this.endpoint = endpoint;
  }

  void check(Context request) {
    checkSite(request);
    if (!endpoint.admits(request.header("Authorization"))) {
      throw noToken();
    }
  }

  void checkScrape(Context request) {
    checkSite(request);
    if (!endpoint.admitsScrape(request.header("Authorization"))) {
      throw noToken();
    }
  }

  /** Any page in a browser can reach loopback, directly or by pointing its own name there. */
  private void checkSite(Context request) {
    if (!endpoint.isLoopback()) {
      return;
    }
    String host = Objects.requireNonNullElse(request.header("Host"), "localhost");
    String origin = request.header("Origin");
    String site = Objects.requireNonNullElse(request.header("Sec-Fetch-Site"), "none");
    if (!endpoint.hasToken() && !LOOPBACK.matcher(host).matches()) {
      throw new RequestRefusal(
          RequestRefusal.Kind.FOREIGN,
          "without a token, the master answers only under a loopback name");
    }
    if (!(site.equals("none") || site.equals("same-origin"))
        || (origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(host))) {
      throw new RequestRefusal(
          RequestRefusal.Kind.FOREIGN, "requests from other sites are refused");
    }
  }

  private static RequestRefusal noToken() {
    return new RequestRefusal(RequestRefusal.Kind.NO_TOKEN, "the bearer token is missing or wrong");
  }
}
