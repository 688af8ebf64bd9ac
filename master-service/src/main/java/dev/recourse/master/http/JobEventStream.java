package dev.recourse.master.http;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recourse.master.jobs.JobService;
import dev.recourse.master.jobs.JobView;
import dev.recourse.master.jobs.RequestRefusal;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Semaphore;

/** Streams a job as the server-sent events {@code history}, {@code progress} and {@code end}. */
final class JobEventStream {
  /** Each stream occupies one of the server's threads, and other requests need some too. */
  private static final int MOST_STREAMS = 100;

  private static final long TICK_MILLISECONDS = 250;
  private static final int TICKS_UNTIL_REPEAT = 20;

  private final Semaphore room = new Semaphore(MOST_STREAMS);

  void stream(Context request, JobService service, String id) throws InterruptedException {
    JsonNode history = JsonBodies.history(service.history(id));
    if (!room.tryAcquire()) {
      throw new RequestRefusal(RequestRefusal.Kind.FULL, "too many event streams are open");
    }
    try {
      request.contentType("text/event-stream; charset=utf-8").header("X-Accel-Buffering", "no");
      OutputStream out = request.res().getOutputStream();
      send(out, "history", history);
      JsonNode sent = history;
      for (int tick = 0; ; tick++) {
        JobView view = service.get(id);
        JsonNode job = JsonBodies.job(view, service.fleet());
        if (view.job().end().isPresent()) {
          send(out, "end", job);
          return;
        }
        // Repeating an event finds out whether anyone still listens.
        if (!job.equals(sent) || tick % TICKS_UNTIL_REPEAT == 0) {
          send(out, "progress", job);
          sent = job;
        }
        Thread.sleep(TICK_MILLISECONDS);
      }
    } catch (IOException | RequestRefusal gone) {
      // The client has left, or the job has expired.
    } finally {
      room.release();
    }
  }

  private static void send(OutputStream out, String event, JsonNode data) throws IOException {
    out.write(("event: " + event + "\ndata: " + data + "\n\n").getBytes(StandardCharsets.UTF_8));
    out.flush();
  }
}
