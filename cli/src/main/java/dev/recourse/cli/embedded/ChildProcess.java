package dev.recourse.cli.embedded;

import dev.recourse.engine.SolverFailure;
import dev.recourse.master.dispatch.DaemonThreads;
import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Another process of this program, on the same Java and class path. */
public final class ChildProcess implements AutoCloseable {
  private static final int KEPT_LINES = 200;

  /** The Java options that a child takes over: those for memory, start-up and compilation. */
  private static final String INHERITED =
      "-Xmx.*|-XX:(SharedArchiveFile|CompileCommand|\\w*Inline\\w*)=.*|-XX:\\+Use\\w+GC";

  private final Process process;
  private final Deque<String> output = new ArrayDeque<>();
  private boolean outputEnded;

  /** Starts {@code recourse} with the arguments, and keeps the last lines that it prints. */
  public ChildProcess(
      List<String> javaOptions, List<String> arguments, Map<String, String> environment) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    // Performance data would leave a file behind when the process is killed.
    command.addAll(List.of("-XX:-UsePerfData", "-Xlog:disable"));
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.matches(INHERITED))
        .forEach(command::add);
    command.addAll(javaOptions);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), "dev.recourse.cli.Main"));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().keySet().removeIf(name -> name.startsWith("RECOURSE_"));
    builder.environment().putAll(environment);
    try {
      process = builder.start();
    } catch (IOException e) {
      throw new SolverFailure("cannot start a process: " + e.getMessage(), e);
    }
    DaemonThreads.named("child-output").newThread(this::readOutput).start();
  }

  public Process process() {
    return process;
  }

  /** Waits for a line that contains {@code text}, and returns it, or nothing if the output ends. */
  public synchronized Optional<String> awaitLine(String text) throws InterruptedException {
    while (true) {
      Optional<String> line = output.stream().filter(printed -> printed.contains(text)).findFirst();
      if (line.isPresent() || outputEnded) {
        return line;
      }
      wait();
    }
  }

  /** Returns the last lines that it printed. */
  public synchronized List<String> output() {
    return List.copyOf(output);
  }

  /** Kills the process, and waits until it is gone. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  private void readOutput() {
    try (BufferedReader reader = process.inputReader(StandardCharsets.UTF_8)) {
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        keep(line);
      }
    } catch (IOException killed) {
      // Killing the process closes its output.
    } finally {
      end();
    }
  }

  private synchronized void keep(String line) {
    if (output.size() == KEPT_LINES) {
      output.remove();
    }
    output.add(line);
    notifyAll();
  }

  private synchronized void end() {
    outputEnded = true;
    notifyAll();
  }
}
