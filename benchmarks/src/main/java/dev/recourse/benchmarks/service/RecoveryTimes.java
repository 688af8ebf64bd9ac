package dev.recourse.benchmarks.service;

import dev.recourse.messaging.KafkaCluster;
import dev.recourse.stochastic.input.InputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Times how soon a new worker takes work, and how soon a killed one's task runs elsewhere. */
public final class RecoveryTimes {
  private static final int ROUNDS = 8;
  private static final int TASK_MILLISECONDS = 1000;

  private record TaskStart(long scenario, long process, long began) {}

  private RecoveryTimes() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    System.out.println(
        "| Group | Start to first task, s | Kill to its task running elsewhere, s |");
    System.out.println("|---|--:|--:|");
    for (boolean shareGroup : new boolean[] {true, false}) {
      try (ProcessCluster processes = new ProcessCluster(shareGroup)) {
        measure(processes, shareGroup ? "Share" : "Consumer");
        processes.discard();
      }
    }
  }

  private static void measure(ProcessCluster processes, String group)
      throws IOException, InterruptedException {
    Path log = Files.createFile(processes.folder.resolve("task-starts"));
    processes.broker();
    Deque<Process> workers = new ArrayDeque<>(List.of(processes.worker(), processes.worker()));
    DoubleSummaryStatistics joins = new DoubleSummaryStatistics();
    DoubleSummaryStatistics moves = new DoubleSummaryStatistics();
    try (KafkaCluster cluster = processes.connect();
        TaskLoad load =
            new TaskLoad(cluster, SleepingFamily.input(TASK_MILLISECONDS, Optional.of(log)))) {
      processes.await(() -> Optional.of(load.answered()).filter(count -> count > 8));
      for (int round = 0; round < ROUNDS; round++) {
        long started = System.currentTimeMillis();
        Process joiner = processes.worker();
        workers.add(joiner);
        joins.accept(
            (first(processes, log, start -> start.process() == joiner.pid()).began() - started)
                / 1e3);
        Process victim = workers.remove();
        long now = System.currentTimeMillis();
        TaskStart interrupted =
            first(processes, log, start -> start.process() == victim.pid() && start.began() >= now);
        Thread.sleep(TASK_MILLISECONDS * round / (ROUNDS + 2));
        long killed = System.currentTimeMillis();
        ProcessCluster.kill(victim);
        Predicate<TaskStart> rerun =
            start -> start.scenario() == interrupted.scenario() && start.process() != victim.pid();
        long moved = first(processes, log, rerun).began();
        // A copy that was running before the kill says nothing of recovery.
        if (moved >= killed) {
          moves.accept((moved - killed) / 1e3);
        }
      }
    }
    System.out.println("| " + group + " | " + range(joins) + " | " + range(moves) + " |");
  }

  private static String range(DoubleSummaryStatistics seconds) {
    return String.format(Locale.ROOT, "%.1f to %.1f", seconds.getMin(), seconds.getMax());
  }

  private static TaskStart first(ProcessCluster processes, Path log, Predicate<TaskStart> test) {
    return processes.await(
        () ->
            InputFile.read(log)
                .text()
                .lines()
                .map(line -> Stream.of(line.split(" ")).mapToLong(Long::parseLong).toArray())
                .map(fields -> new TaskStart(fields[0], fields[1], fields[2]))
                .filter(test)
                .findFirst());
  }
}
