package dev.recourse.benchmarks.service;

import dev.recourse.master.dispatch.DaemonThreads;
import dev.recourse.messaging.KafkaCluster;
import dev.recourse.worker.Worker;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Measures how busy a real master and broker keep many workers whose tasks only sleep. */
@Command(name = "simulated-fleet", mixinStandardHelpOptions = true)
public final class SimulatedFleet implements Callable<Integer> {
  private static final int TASK_MILLISECONDS = 200;

  @Option(names = "--workers", description = "Workers, at most 1000 (the default) unless virtual.")
  private int size = 1000;

  @Option(names = "--threads", description = "Threads of each worker (default: 1).")
  private int threads = 1;

  @Option(
      names = "--virtual",
      description = "Stand-ins that share their Kafka clients, in place of real workers.")
  private boolean virtual;

  @Option(
      names = "--seconds",
      description = "Of the warm-up, and of the measurement (default: 20).")
  private int seconds = 20;

  private SimulatedFleet() {}

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new SimulatedFleet()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (ProcessCluster processes = new ProcessCluster(true)) {
      processes.start("broker", processes.busyBrokerCommand());
      System.out.println("| Workers | Threads each | Task | Busy | Tasks a second | Sent again |");
      System.out.println("|--:|--:|--:|--:|--:|--:|");
      if (!virtual) {
        startWorkers(processes);
      }
      for (int milliseconds : new int[] {TASK_MILLISECONDS, 0}) {
        try (KafkaCluster cluster = processes.connect();
            VirtualWorkers unused =
                virtual ? new VirtualWorkers(cluster, size, milliseconds) : null) {
          measure(processes, milliseconds);
        }
      }
      processes.discard();
    }
    return 0;
  }

  /** Each has Kafka clients of its own, as if it were a process. */
  private void startWorkers(ProcessCluster processes) {
    IntStream.range(0, size)
        .forEach(
            index -> {
              Worker worker = new Worker("simulated-" + index, threads);
              KafkaCluster own = processes.connect();
              DaemonThreads.named("serve").newThread(() -> worker.serve(own)).start();
            });
  }

  private void measure(ProcessCluster processes, int milliseconds) throws InterruptedException {
    try (KafkaCluster cluster = processes.connect();
        TaskLoad load =
            new TaskLoad(cluster, SleepingFamily.input(milliseconds, Optional.empty()))) {
      processes.await(() -> Optional.of(load.workers()).filter(count -> count == size));
      Thread.sleep(1000L * seconds);
      long start = System.nanoTime();
      long before = load.answered();
      Thread.sleep(1000L * seconds);
      double rate = (double) (load.answered() - before) / ((System.nanoTime() - start) / 1e9);
      System.out.printf(
          Locale.ROOT,
          "| %d | %d | %d ms | %.1f%% | %,.0f | %,d |%n",
          size,
          threads,
          milliseconds,
          rate * milliseconds / 10 / size / threads,
          rate,
          load.resent());
    }
  }
}
