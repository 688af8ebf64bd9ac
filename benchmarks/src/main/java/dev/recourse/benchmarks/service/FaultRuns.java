package dev.recourse.benchmarks.service;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Kills workers, the master and the broker while a job runs, and requires the same optimum. */
@Command(name = "fault-runs", mixinStandardHelpOptions = true)
public final class FaultRuns implements Callable<Integer> {
  private enum Victim {
    WORKER,
    MASTER,
    BROKER
  }

  private static final int MOST_DELAY_MILLISECONDS = 600;

  @Option(names = "--runs", description = "Runs, each with the next seed (default: 20).")
  private int runs = 20;

  @Option(names = "--first-seed", description = "Of the first run (default: 1).")
  private int firstSeed = 1;

  @Option(names = "--scenarios", description = "Of the instance (default: 4000).")
  private int scenarios = 4000;

  @Option(names = "--consumer-group", description = "Do without a share group.")
  private boolean consumerGroup;

  private final List<Process> workers = new ArrayList<>();
  private final Map<Victim, Process> servers = new EnumMap<>(Victim.class);

  private FaultRuns() {}

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new FaultRuns()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (ProcessCluster processes = new ProcessCluster(!consumerGroup)) {
      Path large = processes.generate(10, 50, scenarios, 1);
      Path small = processes.generate(4, 10, 20, 1);
      double largeOptimum = processes.optimum(large);
      double smallOptimum = processes.optimum(small);
      servers.put(Victim.BROKER, processes.broker());
      servers.put(Victim.MASTER, processes.master());
      workers.addAll(List.of(processes.worker(), processes.worker()));
      System.out.println("| Seed | Killed while the job ran | Resumed from a bound of | Seconds |");
      System.out.println("|--:|---|---|--:|");
      Map<String, Double> accepted = new LinkedHashMap<>();
      for (int seed = firstSeed; seed < firstSeed + runs; seed++) {
        long start = System.nanoTime();
        String id = processes.submit(large);
        accepted.put(id, largeOptimum);
        String faults =
            injectFaults(
                processes,
                "/v1/jobs/" + id,
                new SplittableRandom(seed),
                () -> accepted.put(processes.submit(small), smallOptimum));
        accepted.forEach(processes::expect);
        System.out.printf(
            Locale.ROOT, "| %d | %s | %.0f |%n", seed, faults, (System.nanoTime() - start) / 1e9);
      }
      System.out.println(
          "All " + accepted.size() + " accepted jobs reached their fault-free optimum.");
      processes.discard();
    }
    return 0;
  }

  /** Causes the faults in a random order, each soon after the job has moved on from the last. */
  private String injectFaults(
      ProcessCluster processes, String path, SplittableRandom random, Runnable submitAnother)
      throws IOException, InterruptedException {
    List<Victim> victims = new ArrayList<>(List.of(Victim.values()));
    victims.add(random.nextBoolean() ? Victim.WORKER : Victim.MASTER);
    Collections.shuffle(victims, new Random(random.nextLong()));
    StringJoiner killed = new StringJoiner(", ");
    StringJoiner bounds = new StringJoiner(", ");
    for (Victim victim : victims) {
      long solves = processes.get(path, any -> true).path("recourseSolves").asLong();
      processes.get(
          path, job -> job.hasNonNull("endedAt") || job.path("recourseSolves").asLong() != solves);
      Thread.sleep(random.nextInt(MOST_DELAY_MILLISECONDS));
      submitAnother.run();
      JsonNode before = processes.get(path, any -> true);
      replace(processes, victim, random);
      if (!before.hasNonNull("endedAt")) {
        killed.add(victim.name().toLowerCase(Locale.ROOT));
      }
      if (victim == Victim.MASTER && before.at("/checkpoint/bound").isNumber()) {
        requireNoWorse(
            before.path("checkpoint"),
            processes.get(
                path, job -> job.hasNonNull("endedAt") || job.path("recourseSolves").asLong() > 0));
        bounds.add(String.format(Locale.ROOT, "%.2f", before.at("/checkpoint/bound").asDouble()));
      }
    }
    return killed + " | " + bounds;
  }

  private void replace(ProcessCluster processes, Victim victim, SplittableRandom random)
      throws IOException {
    if (victim == Victim.WORKER) {
      ProcessCluster.kill(workers.remove(random.nextInt(workers.size())));
      workers.add(processes.worker());
    } else {
      ProcessCluster.kill(Objects.requireNonNull(servers.get(victim)));
      servers.put(victim, victim == Victim.MASTER ? processes.master() : processes.broker());
    }
  }

  private static void requireNoWorse(JsonNode saved, JsonNode resumed) {
    double none = Double.POSITIVE_INFINITY;
    if (resumed.path("bound").asDouble(-none) < saved.path("bound").asDouble() - 1e-7
        || resumed.path("objective").asDouble(none) > saved.path("objective").asDouble(none)) {
      throw new IllegalStateException("saved " + saved + ", yet resumed with " + resumed);
    }
  }
}
