package dev.recourse.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs and times {@code ./recourse} as a whole process. */
public final class Launcher {
  /** A run that succeeded. */
  public record Ended(double seconds, String output) {
    public JsonNode json() throws IOException {
      return new ObjectMapper().readTree(output);
    }
  }

  /** A run that proved its optimum. */
  record Solved(double seconds, double afterStartUp, double objective) {}

  private Launcher() {}

  /** Returns the command with these words, split at blanks, and then the files. */
  public static ProcessBuilder command(String words, Path... files) {
    List<String> command = new ArrayList<>(List.of(("./recourse " + words).strip().split(" +")));
    Stream.of(files).forEach(file -> command.add(file.toString()));
    return new ProcessBuilder(command);
  }

  /** Runs it in a heap of 1 GB, unless JAVA_OPTS is set. */
  public static Ended run(String words, Path... files) throws IOException, InterruptedException {
    ProcessBuilder command = command(words, files);
    command.environment().putIfAbsent("JAVA_OPTS", "-Xmx1g");
    return run(command);
  }

  public static Ended run(ProcessBuilder command) throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process = command.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException("this failed: " + String.join(" ", command.command()));
    }
    return new Ended((System.nanoTime() - start) / 1e9, output);
  }

  static List<Solved> solve(Path input, String options, int runs)
      throws IOException, InterruptedException {
    List<Solved> solved = new ArrayList<>();
    while (solved.size() < runs) {
      Ended ended = run("solve --json - " + options, input);
      JsonNode result = ended.json();
      if (!result.path("status").asText().equals("optimal")) {
        throw new IOException("no proven optimum for " + input + " with " + options);
      }
      double afterStartUp =
          result.path("seconds").asDouble() - result.at("/statistics/startupSeconds").asDouble();
      solved.add(new Solved(ended.seconds, afterStartUp, result.path("objective").asDouble()));
    }
    return solved;
  }
}
