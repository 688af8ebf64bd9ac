package dev.recourse.cli.client;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recourse.cli.progress.ProgressDisplay;
import dev.recourse.cli.progress.RunState;
import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.report.Convergence;
import dev.recourse.report.DisplayText;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.Quoting;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import java.io.PrintWriter;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Calls a master. Its refusals become {@link BadInput}, its failures {@link SolverFailure}. */
final class MasterClient {
  /** Long enough for a master to restart. */
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private static final Duration FOREVER = Duration.ofDays(10_000);
  private static final long POLL_MILLISECONDS = 200;

  private final RetryingHttpClient http;
  private final PrintWriter err;

  MasterClient(String address, Optional<String> token, PrintWriter err) {
    http = new RetryingHttpClient(address, token, err);
    this.err = err;
  }

  /** Submits a job and returns its status. A repeated request makes no second job. */
  JsonNode submit(byte[] submission) {
    // A server that refuses a large body early may close the connection before it says why.
    JsonNode service = http.json(http.to("/v1/service"), PATIENCE);
    long most = service.at("/limits/uploadBytes").asLong(Long.MAX_VALUE);
    if (submission.length > most) {
      throw new BadInput(
          "the job has %s bytes, and the master's --max-upload is %s"
              .formatted(DisplayText.whole(submission.length), DisplayText.whole(most)));
    }
    return http.json(
        http.to("/v1/jobs")
            .header("Content-Type", "application/x-protobuf")
            .header("Idempotency-Key", UUID.randomUUID().toString())
            .POST(HttpRequest.BodyPublishers.ofByteArray(submission)),
        PATIENCE);
  }

  JsonNode jobs() {
    return http.json(http.to("/v1/jobs"), PATIENCE);
  }

  JsonNode job(String id) {
    return http.json(http.to(path(id)), PATIENCE);
  }

  /** Cancels a job, and returns it once it has ended or a minute has passed. */
  JsonNode cancel(String id) {
    long start = System.nanoTime();
    JsonNode job = http.json(http.to(path(id)).DELETE(), PATIENCE);
    while (!hasEnded(job) && System.nanoTime() - start < PATIENCE.toNanos()) {
      pause();
      job = job(id);
    }
    return job;
  }

  /** Shows a job's progress until it ends, through any restart, and throws if the job fails. */
  void follow(String id, StopSignal cancel, Convergence convergence) {
    AtomicReference<JsonNode> latest = new AtomicReference<>(http.json(http.to(path(id)), FOREVER));
    Supplier<JsonNode> job = () -> requireNonNull(latest.get());
    RunState state = new RunState(() -> job.get().path("seconds").asDouble());
    state.watch(() -> job.get().path("workers").asInt());
    boolean saidQueued = false;
    try (ProgressDisplay display =
        ProgressDisplay.start(state, err, "recourse worker --kafka HOST:PORT")) {
      while (!hasEnded(job.get())) {
        if (!saidQueued && job.get().path("state").asText().equals("queued")) {
          saidQueued = true;
          display.note("The job is in the queue.");
        }
        pause();
        HttpRequest.Builder request = http.to(path(id));
        latest.set(http.json(cancel.isRaised() ? request.DELETE() : request, FOREVER));
        BoundsSnapshot snapshot = JobStatusText.snapshot(job.get());
        state.update(snapshot);
        convergence.offer(snapshot, state.seconds());
      }
    }
    if (job.get().hasNonNull("error")) {
      throw new SolverFailure("job " + id + " failed: " + job.get().path("error").asText());
    }
  }

  /** Returns the result JSON of a job that has ended. */
  String result(String id) {
    return http.send(http.to(path(id) + "/result"), PATIENCE);
  }

  /** Returns the summary of a job that has ended, made safe to print. */
  String summary(String id) {
    return http.send(http.to(path(id) + "/result").header("Accept", "text/plain"), PATIENCE)
        .lines()
        .map(line -> DisplayText.printable(line) + System.lineSeparator())
        .collect(Collectors.joining());
  }

  private static boolean hasEnded(JsonNode job) {
    return job.hasNonNull("endedAt");
  }

  private static void pause() {
    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLISECONDS));
  }

  private static String path(String id) {
    if (!id.matches("[\\w-]{1,100}")) {
      throw new BadInput(Quoting.quote(id) + " is not the id of a job");
    }
    return "/v1/jobs/" + id;
  }
}
