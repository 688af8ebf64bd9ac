package dev.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Programs that some tests need. */
final class Tools {
  private Tools() {}

  /** Finds a program on the PATH. Without it the test is skipped, or fails under -DrequireTools. */
  static String find(String... names) {
    Optional<Path> found =
        Stream.of(names)
            .flatMap(
                name ->
                    Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    require(found.isPresent(), names[0]);
    return found.orElseThrow().toString();
  }

  /** Skips the test if something is missing, or fails it under -DrequireTools. */
  static void require(boolean present, String name) {
    if (!present) {
      String reason = name + " is not installed";
      assertThat(Boolean.getBoolean("requireTools")).as(reason).isFalse();
      System.out.println("Skipping a test, since " + reason);
      abort(reason);
    }
  }

  /** Runs a program, and returns what it printed. */
  static String run(String... command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }
}
