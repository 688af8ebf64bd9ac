package dev.recourse.cli.client;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recourse.cli.progress.ProgressDisplay;
import dev.recourse.cli.progress.RunState;
import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.report.Convergence;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.Quoting;
import java.io.PrintWriter;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/**
 * A master's jobs. A refusal is thrown as {@link BadInput}, and a failure as {@link SolverFailure}.
 */
public final class MasterClient {
  private static final Duration PATIENCE = Duration.ofMinutes(1);
  private static final Duration FOREVER = Duration.ofDays(10_000);
  private static final long POLL_MILLISECONDS = 200;

  private final RetryingHttpClient line;
  private final PrintWriter err;

  public MasterClient(String address, Optional<String> token, PrintWriter err) {
    line = new RetryingHttpClient(address, token, err);
    this.err = err;
  }

  /** Hands a job over, once however often the request has to be repeated, and returns it. */
  public JsonNode submit(byte[] submission) {
    // A server that refuses a large body early may close the connection before it says why.
    long most =
        line.json(line.to("/v1/service"), PATIENCE)
            .at("/limits/uploadBytes")
            .asLong(Long.MAX_VALUE);
    if (submission.length > most) {
      throw new BadInput(
          String.format(
              Locale.ROOT,
              "the job has %,d bytes, and the master's --max-upload is %,d",
              submission.length,
              most));
    }
    return line.json(
        line.to("/v1/jobs")
            .header("Content-Type", "application/x-protobuf")
            .header("Idempotency-Key", UUID.randomUUID().toString())
            .POST(HttpRequest.BodyPublishers.ofByteArray(submission)),
        PATIENCE);
  }

  public JsonNode jobs() {
    return line.json(line.to("/v1/jobs"), PATIENCE);
  }

  public JsonNode job(String id) {
    return line.json(line.to(path(id)), PATIENCE);
  }

  /** Cancels a job, and returns it once it has ended or a minute has passed. */
  public JsonNode cancel(String id) {
    long start = System.nanoTime();
    JsonNode job = line.json(line.to(path(id)).DELETE(), PATIENCE);
    while (!hasEnded(job) && System.nanoTime() - start < PATIENCE.toNanos()) {
      pause();
      job = job(id);
    }
    return job;
  }

  /**
   * Shows a job's progress, through any restart of the master, and returns it when it has ended.
   */
  public JsonNode follow(String id, StopSignal cancel, Convergence convergence) {
    AtomicReference<JsonNode> latest = new AtomicReference<>(line.json(line.to(path(id)), FOREVER));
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
        HttpRequest.Builder request = line.to(path(id));
        latest.set(line.json(cancel.isRaised() ? request.DELETE() : request, FOREVER));
        state.update(JobStatusText.snapshot(job.get()));
        convergence.offer(JobStatusText.snapshot(job.get()), state.seconds());
      }
    }
    return job.get();
  }

  /** Returns the result JSON of a job that has ended. */
  public String result(String id) {
    return line.send(line.to(path(id) + "/result"), PATIENCE);
  }

  /** Returns the same for people. */
  public String summary(String id) {
    return line.send(line.to(path(id) + "/result").header("Accept", "text/plain"), PATIENCE);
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
