package dev.recourse.benchmarks.service;

import dev.recourse.master.dispatch.DaemonThreads;
import dev.recourse.messaging.KafkaCluster;
import dev.recourse.worker.Worker;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Runs many workers in this process, with their own Kafka clients and with tasks that sleep. */
public final class SimulatedFleet {
  private static final int TASK_MILLISECONDS = 200;
  private static final Duration WARM_UP = Duration.ofSeconds(20);
  private static final Duration WINDOW = Duration.ofSeconds(20);

  private SimulatedFleet() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    System.out.println(
        "| Simulated workers | Utilisation with 200 ms tasks | Tasks a second | With tasks that take no time |");
    System.out.println("|--:|--:|--:|--:|");
    try (ProcessCluster processes = new ProcessCluster(true)) {
      processes.broker();
      List<Worker> workers = new ArrayList<>();
      for (int size : new int[] {8, 32, 128}) {
        while (workers.size() < size) {
          Worker worker = new Worker("simulated-" + workers.size(), 1);
          KafkaCluster own = processes.connect();
          DaemonThreads.named("serve").newThread(() -> worker.serve(own)).start();
          workers.add(worker);
        }
        double rate = rate(processes, size, TASK_MILLISECONDS);
        System.out.printf(
            Locale.ROOT,
            "| %d | %.1f%% | %.0f | %,.0f |%n",
            size,
            rate * TASK_MILLISECONDS / 10 / size,
            rate,
            rate(processes, size, 0));
      }
      workers.forEach(Worker::stop);
      processes.discard();
    }
    System.exit(0);
  }

  private static double rate(ProcessCluster processes, int workers, int milliseconds)
      throws InterruptedException {
    try (KafkaCluster cluster = processes.connect();
        TaskLoad load =
            new TaskLoad(cluster, SleepingFamily.input(milliseconds, Optional.empty()))) {
      processes.await(() -> Optional.of(load.workers()).filter(count -> count == workers));
      Thread.sleep(WARM_UP.toMillis());
      long start = System.nanoTime();
      long before = load.answered();
      Thread.sleep(WINDOW.toMillis());
      return (double) (load.answered() - before) / ((System.nanoTime() - start) / 1e9);
    }
  }
}
