package dev.recourse.messaging.metrics;

import dev.recourse.stochastic.input.BadInput;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where a server listens, and the bearer token that any address but loopback requires. */
public final class ServerEndpoint {
  private final InetAddress address;
  private final int port;
  private final @Nullable String token;

  /**
   * Checks the choice.
   *
   * @param port zero for any free port
   * @throws BadInput if the host is unknown, or is not loopback and there is no token
   */
  public ServerEndpoint(String host, int port, Optional<String> token) {
    try {
      address = InetAddress.getByName(host);
    } catch (UnknownHostException e) {
      throw new BadInput("cannot listen on '" + host + "': it is not an address of this machine");
    }
    if (!address.isLoopbackAddress() && token.isEmpty()) {
      throw new BadInput(
          "listening on "
              + host
              + " needs a bearer token; set RECOURSE_TOKEN or give --token-file");
    }
    this.port = port;
    this.token = token.orElse(null);
  }

  public static ServerEndpoint loopback(int port) {
    return new ServerEndpoint("127.0.0.1", port, Optional.empty());
  }

  public InetSocketAddress socket() {
    return new InetSocketAddress(address, port);
  }

  public boolean isLoopback() {
    return address.isLoopbackAddress();
  }

  public boolean hasToken() {
    return token != null;
  }

  /** Returns whether an Authorization header has the token, or there is none to have. */
  public boolean admits(@Nullable String authorization) {
    String scheme = "Bearer ";
    return token == null
        || (authorization != null
            && authorization.regionMatches(true, 0, scheme, 0, scheme.length())
            && MessageDigest.isEqual(
                authorization.substring(scheme.length()).strip().getBytes(StandardCharsets.UTF_8),
                token.getBytes(StandardCharsets.UTF_8)));
  }

  /** Returns whether a request may read the metrics, as any may on loopback. */
  public boolean admitsScrape(@Nullable String authorization) {
    return isLoopback() || admits(authorization);
  }

  /** Returns the address at which a server on {@code boundPort} is reached from this machine. */
  public URI uri(int boundPort) {
    String host = address.getHostAddress();
    host =
        address.isAnyLocalAddress() || host.equals("127.0.0.1")
            ? "localhost"
            : host.contains(":") ? "[" + host + "]" : host;
    return URI.create("http://" + host + ":" + boundPort);
  }
}
