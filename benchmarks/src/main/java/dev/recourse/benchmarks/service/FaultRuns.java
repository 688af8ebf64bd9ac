package dev.recourse.benchmarks.service;

import dev.recourse.master.dispatch.DaemonThreads;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Kills or freezes workers, the master and brokers while jobs run, and requires the same optima.
 */
@Command(name = "fault-runs", mixinStandardHelpOptions = true)
public final class FaultRuns implements Callable<Integer> {
  /** The faults of a run overlap, and mostly come before its job has ended. */
  private static final int MOST_DELAY_MILLISECONDS = 1500;

  @Option(names = "--runs", description = "Runs, each with the next seed (default: 100).")
  private int runs = 100;

  @Option(names = "--first-seed", description = "Of the first run (default: 1).")
  private int firstSeed = 1;

  @Option(names = "--scenarios", description = "Of the instance (default: 500).")
  private int scenarios = 500;

  @Option(names = "--brokers", description = "1 or 3 (the default).")
  private int brokers = 3;

  /** By default, freezes fall on both sides of the 3 s that a master waits and the 9 s of Kafka. */
  @Option(names = "--longest-freeze", description = "In seconds (default: 15).")
  private int longestFreeze = 15;

  @Option(names = "--kill-all", description = "Kill one process of each kind, and freeze none.")
  private boolean killAll;

  @Option(names = "--consumer-group", description = "Do without a share group.")
  private boolean consumerGroup;

  private final ExecutorService threads =
      Executors.newCachedThreadPool(DaemonThreads.named("fault"));

  private FaultRuns() {}

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new FaultRuns()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    try (ProcessCluster processes = new ProcessCluster(!consumerGroup, brokers)) {
      Path large = processes.generate(10, 50, scenarios, 1);
      Path small = processes.generate(4, 10, 20, 1);
      double largeOptimum = processes.optimum(large);
      double smallOptimum = processes.optimum(small);
      Map<String, Double> accepted = new LinkedHashMap<>();
      List<Double> pauses = new ArrayList<>();
      System.out.println(
          "| Seed | Faults while the job ran | Longest pause in seconds | Seconds |");
      System.out.println("|--:|---|--:|--:|");
      try (FaultInjector injector = new FaultInjector(processes, brokers)) {
        for (int seed = firstSeed; seed < firstSeed + runs; seed++) {
          injector.awaitHealth();
          long start = System.nanoTime();
          String id = processes.submit(large);
          JobWatch watch = new JobWatch(processes, id);
          Future<Double> pause = threads.submit(watch::longestPause);
          processes.await(
              () -> Optional.of(id).filter(unused -> watch.working.isDone() || pause.isDone()));
          List<Future<String>> faults = startFaults(injector, new SplittableRandom(seed), pause);
          String second = processes.submit(small);
          StringJoiner hit = new StringJoiner(", ");
          for (Future<String> fault : faults) {
            hit.add(fault.get());
          }
          pauses.add(pause.get());
          Map<String, Double> latest = Map.of(id, largeOptimum, second, smallOptimum);
          latest.forEach(processes::expect);
          accepted.putAll(latest);
          System.out.printf(
              Locale.ROOT,
              "| %d | %s | %.1f | %.0f |%n",
              seed,
              hit,
              pause.get(),
              (System.nanoTime() - start) / 1e9);
        }
      }
      accepted.forEach(processes::expect);
      Collections.sort(pauses);
      System.out.printf(
          Locale.ROOT,
          "All %d accepted jobs reached their fault-free optimum. The median pause was %.1f s, and the worst %.1f s.%n",
          accepted.size(),
          pauses.get(pauses.size() / 2),
          pauses.get(pauses.size() - 1));
      processes.discard();
    }
    return 0;
  }

  /** Starts faults of two different kinds of process. Each future describes one that is over. */
  private List<Future<String>> startFaults(
      FaultInjector injector, SplittableRandom random, Future<?> jobEnd) {
    List<FaultInjector.Victim> victims = new ArrayList<>(List.of(FaultInjector.Victim.values()));
    if (!killAll) {
      victims.remove(random.nextInt(victims.size()));
    }
    List<Future<String>> faults = new ArrayList<>();
    for (FaultInjector.Victim victim : victims) {
      int frozen = killAll || random.nextBoolean() ? 0 : 1 + random.nextInt(longestFreeze);
      FaultInjector.Fault fault =
          new FaultInjector.Fault(victim, random.nextInt(Integer.MAX_VALUE), frozen);
      int delay = random.nextInt(MOST_DELAY_MILLISECONDS);
      faults.add(
          threads.submit(
              () -> {
                Thread.sleep(delay);
                boolean late = jobEnd.isDone();
                injector.inject(fault);
                return fault + (late ? " (after its end)" : "");
              }));
    }
    return faults;
  }
}
