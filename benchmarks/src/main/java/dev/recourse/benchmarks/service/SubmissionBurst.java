package dev.recourse.benchmarks.service;

import static java.util.concurrent.CompletableFuture.supplyAsync;

import dev.recourse.benchmarks.Launcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;

/** Submits 50 jobs at once, several times over, and reports memory at rest. It needs Linux. */
public final class SubmissionBurst {
  private static final int JOBS = 50;
  private static final int BURSTS = 4;
  private static final Duration REST = Duration.ofSeconds(30);

  private SubmissionBurst() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    try (ProcessCluster processes = new ProcessCluster(true)) {
      Map<Path, Double> optima = new LinkedHashMap<>();
      for (int seed = 1; seed <= JOBS; seed++) {
        Path stem = processes.generate(5, 25, 100, seed);
        optima.put(stem, processes.optimum(stem));
      }
      processes.broker();
      List<Process> measured = List.of(processes.master(), processes.worker(), processes.worker());
      processes.get("/v1/service", service -> service.path("workers").size() == 2);
      System.out.println("| Jobs so far | Seconds | Master | Worker 1 | Worker 2 |");
      System.out.println("|--:|--:|--:|--:|--:|");
      System.out.println("| 0 | | " + memory(measured));
      ExecutorService clients = Executors.newFixedThreadPool(JOBS);
      for (int burst = 1; burst <= BURSTS; burst++) {
        long start = System.nanoTime();
        Map<CompletableFuture<String>, Double> jobs = new LinkedHashMap<>();
        optima.forEach(
            (stem, optimum) ->
                jobs.put(supplyAsync(() -> processes.submit(stem), clients), optimum));
        jobs.forEach((id, optimum) -> processes.expect(id.join(), optimum));
        double seconds = (System.nanoTime() - start) / 1e9;
        System.out.printf(
            Locale.ROOT, "| %d | %.0f | %s%n", burst * JOBS, seconds, memory(measured));
      }
      clients.shutdown();
      processes.discard();
    }
  }

  /** Returns, after a rest, each process's live heap and its resident size, in MiB. */
  private static String memory(List<Process> measured) throws IOException, InterruptedException {
    Thread.sleep(REST.toMillis());
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    StringBuilder cells = new StringBuilder();
    for (Process process : measured) {
      String pid = Long.toString(process.pid());
      String status = Files.readString(Path.of("/proc", pid, "status"));
      String histogram = Launcher.run(new ProcessBuilder(jcmd, pid, "GC.class_histogram")).output();
      double resident = number("VmRSS:\\s+(\\d+)", status) / 1024;
      double live = number("Total\\s+\\d+\\s+(\\d+)", histogram) / (1 << 20);
      cells.append(String.format(Locale.ROOT, "%.1f / %.0f | ", live, resident));
    }
    return cells.toString().strip();
  }

  private static double number(String pattern, String text) {
    return Double.parseDouble(
        Pattern.compile(pattern).matcher(text).results().findFirst().orElseThrow().group(1));
  }
}
