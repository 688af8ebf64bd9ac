package dev.recourse.master.http;

import dev.recourse.master.jobs.RequestRefusal;
import dev.recourse.master.jobs.RequestRefusal.Kind;
import dev.recourse.messaging.metrics.ServerEndpoint;
import io.javalin.http.Context;
import java.util.Objects;
import java.util.regex.Pattern;

/** Decides which requests may use {@code /v1} and {@code /metrics}. */
final class AccessGuard {
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[(::1|0(:0){6}:1)])(:\\d+)?");

  private final ServerEndpoint endpoint;

  AccessGuard(ServerEndpoint endpoint) {
    this.endpoint = endpoint;
  }

  void check(Context request) {
    checkSite(request);
    requireToken(endpoint.admits(request.header("Authorization")));
  }

  void checkScrape(Context request) {
    checkSite(request);
    requireToken(endpoint.admitsScrape(request.header("Authorization")));
  }

  /** Refuses other sites' pages, which can reach loopback directly or by DNS rebinding. */
  private void checkSite(Context request) {
    if (!endpoint.isLoopback()) {
      return;
    }
    String host = Objects.requireNonNullElse(request.header("Host"), "localhost");
    String origin = request.header("Origin");
    String site = Objects.requireNonNullElse(request.header("Sec-Fetch-Site"), "none");
    if (!endpoint.hasToken() && !LOOPBACK.matcher(host).matches()) {
      throw new RequestRefusal(
          Kind.FOREIGN, "without a token, the master answers only under a loopback name");
    }
    if (!(site.equals("none") || site.equals("same-origin"))
        || (origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(host))) {
      throw new RequestRefusal(Kind.FOREIGN, "requests from other sites are refused");
    }
  }

  private static void requireToken(boolean admitted) {
    if (!admitted) {
      throw new RequestRefusal(Kind.NO_TOKEN, "the bearer token is missing or wrong");
    }
  }
}
