package dev.recourse.cli.embedded;

import dev.recourse.stochastic.input.BadInput;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;

/** Finds free ports on the loopback address. */
final class LoopbackPorts {
  static final String LOOPBACK = "127.0.0.1";

  private LoopbackPorts() {}

  /** Returns {@code port} if it is free, and for zero any port that is. */
  static int free(int port) {
    try (ServerSocket socket =
        new ServerSocket(port, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new BadInput("cannot listen on port " + port + ": " + e.getMessage());
    }
  }
}
