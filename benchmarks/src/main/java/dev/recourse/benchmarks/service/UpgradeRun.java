package dev.recourse.benchmarks.service;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Has an earlier release store a job that has ended and one that is running, and has this release
 * finish them while a worker of the earlier one stays in the group. The argument is that release's
 * launcher.
 */
public final class UpgradeRun {
  private UpgradeRun() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    for (boolean shareGroup : new boolean[] {true, false}) {
      try (ProcessCluster processes = new ProcessCluster(shareGroup)) {
        System.out.println(
            (shareGroup ? "Share group: " : "Consumer group: ") + upgrade(processes, arguments[0]));
        processes.discard();
      }
    }
  }

  private static String upgrade(ProcessCluster processes, String release)
      throws IOException, InterruptedException {
    Path large = processes.generate(10, 50, 6000, 1);
    Path small = processes.generate(4, 10, 20, 1);
    double largeOptimum = processes.optimum(large);
    double smallOptimum = processes.optimum(small);
    processes.broker();
    Process oldMaster = processes.start("master", of(release, processes.masterCommand()));
    Process oldWorker =
        processes.start("worker", of(release, processes.workerCommand("--name old")));
    String ended = processes.submit(small);
    processes.expect(ended, smallOptimum);
    String running = processes.submit(large);
    JsonNode saved =
        processes.get("/v1/jobs/" + running, job -> job.at("/checkpoint/bound").isNumber());
    ProcessCluster.kill(oldMaster);

    processes.start("worker", processes.workerCommand("--name new"));
    processes.master();
    processes.expect(ended, smallOptimum);
    processes.expect(running, largeOptimum);
    JsonNode workers =
        processes.get("/v1/jobs/" + running + "/result", any -> true).findPath("tasksByWorker");
    if (saved.hasNonNull("endedAt")
        || !oldWorker.isAlive()
        || !workers.has("old")
        || !workers.has("new")) {
      throw new IllegalStateException(
          "the upgrade did not overlap the job, whose tasks went to " + workers);
    }
    return "both jobs have their optimum. One resumed from a bound of %s, and its tasks went to %s."
        .formatted(saved.at("/checkpoint/bound"), workers);
  }

  private static ProcessBuilder of(String release, ProcessBuilder command) {
    List<String> words = new ArrayList<>(command.command());
    words.set(0, release);
    command.environment().remove("RECOURSE_CLASSPATH");
    return command.command(words);
  }
}
