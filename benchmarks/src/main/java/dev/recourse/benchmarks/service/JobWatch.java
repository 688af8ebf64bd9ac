package dev.recourse.benchmarks.service;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.concurrent.CompletableFuture;

/** Follows one job to its end, as a client sees it, and measures how long it stands still. */
final class JobWatch {
  private static final double ROUNDING = 1e-7;

  /** Completes when the job has solved its first scenario. */
  final CompletableFuture<Void> working = new CompletableFuture<>();

  private final ProcessCluster processes;
  private final String path;
  private long solves;
  private long movedAt = System.nanoTime();
  private long longestPause;
  private double savedBound = Double.NEGATIVE_INFINITY;

  JobWatch(ProcessCluster processes, String id) {
    this.processes = processes;
    path = "/v1/jobs/" + id;
  }

  /** Waits for the job's end, and returns the most seconds in which it solved no scenario. */
  double longestPause() {
    processes.await(() -> processes.peek(path).filter(this::hasEnded));
    return longestPause / 1e9;
  }

  private boolean hasEnded(JsonNode job) {
    boolean ended = job.hasNonNull("endedAt");
    long now = job.path("recourseSolves").asLong();
    if (ended || (now > 0 && now != solves)) {
      longestPause = Math.max(longestPause, System.nanoTime() - movedAt);
      movedAt = System.nanoTime();
      working.complete(null);
      if (job.path("bound").asDouble(Double.NEGATIVE_INFINITY)
          < savedBound - ROUNDING * (1 + Math.abs(savedBound))) {
        throw new IllegalStateException(
            "a bound of " + savedBound + " was saved, and is lost in " + job);
      }
    }
    solves = now;
    savedBound = Math.max(savedBound, job.at("/checkpoint/bound").asDouble(savedBound));
    return ended;
  }
}
