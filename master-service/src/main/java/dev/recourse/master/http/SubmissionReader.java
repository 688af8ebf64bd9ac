package dev.recourse.master.http;

import dev.recourse.job.Job;
import dev.recourse.job.JobForm;
import dev.recourse.master.jobs.JobService;
import dev.recourse.master.jobs.JobView;
import dev.recourse.master.jobs.RequestRefusal;
import dev.recourse.master.jobs.SubmissionCodec;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.Quoting;
import io.javalin.http.Context;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Reads submissions, a few at a time so that their memory is bounded. */
final class SubmissionReader {
  private static final String PROTOBUF = "application/x-protobuf";
  private static final int AT_A_TIME = 4;
  private static final long WAIT_SECONDS = 60;
  private static final int MOST_FIELD_BYTES = 10_000;

  private final int mostBytes;
  private final Semaphore room = new Semaphore(AT_A_TIME, true);

  SubmissionReader(int mostBytes) {
    this.mostBytes = mostBytes;
  }

  JobView submit(Context request, JobService service) throws IOException, InterruptedException {
    if (request.req().getContentLengthLong() > mostBytes) {
      throw tooLarge();
    }
    if (!room.tryAcquire(WAIT_SECONDS, TimeUnit.SECONDS)) {
      throw new RequestRefusal(
          RequestRefusal.Kind.UNAVAILABLE, "the master is busy with other uploads");
    }
    try {
      String key = Objects.requireNonNullElse(request.header("Idempotency-Key"), "");
      return service.submit(read(request), key.isBlank() ? UUID.randomUUID().toString() : key);
    } catch (OutOfMemoryError e) {
      throw new RequestRefusal(
          RequestRefusal.Kind.TOO_LARGE, "the model does not fit in the master's memory");
    } finally {
      room.release();
    }
  }

  private Job read(Context request) throws IOException {
    String type = Objects.requireNonNullElse(request.contentType(), "").toLowerCase(Locale.ROOT);
    if (type.startsWith("multipart/form-data")) {
      return form(request);
    }
    if (!type.startsWith(PROTOBUF)) {
      throw new RequestRefusal(
          RequestRefusal.Kind.UNREADABLE,
          "send the job as multipart/form-data, with its files in parts named 'file'");
    }
    byte[] body = request.bodyInputStream().readNBytes(mostBytes + 1);
    if (body.length > mostBytes) {
      throw tooLarge();
    }
    return SubmissionCodec.decode(body);
  }

  private Job form(Context request) throws IOException {
    Map<String, byte[]> files = new LinkedHashMap<>();
    Map<String, List<String>> fields = new LinkedHashMap<>();
    for (Part part : parts(request)) {
      byte[] content = part.getInputStream().readAllBytes();
      String name = part.getSubmittedFileName();
      if (name == null) {
        if (content.length > MOST_FIELD_BYTES) {
          throw new BadInput(
              "the field "
                  + Quoting.quote(String.valueOf(part.getName()))
                  + " is too long; a file needs a file name");
        }
        fields
            .computeIfAbsent(String.valueOf(part.getName()), unused -> new ArrayList<>())
            .add(new String(content, StandardCharsets.UTF_8));
      } else if (!name.isEmpty()
          && files.put(name.replaceFirst("(?s).*[/\\\\]", ""), content) != null) {
        throw new BadInput("two files are named " + Quoting.quote(name));
      }
    }
    return JobForm.read(files, fields);
  }

  /** The parts stay in memory, since the master may have no disk. */
  private Collection<Part> parts(Context request) {
    request
        .req()
        .setAttribute(
            "org.eclipse.jetty.multipartConfig",
            new jakarta.servlet.MultipartConfigElement(
                System.getProperty("java.io.tmpdir"), mostBytes, mostBytes, mostBytes + 1));
    try {
      return request.req().getParts();
    } catch (ServletException | IOException | RuntimeException e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (String.valueOf(cause.getMessage()).contains("exceeded")) {
          throw tooLarge();
        }
      }
      throw new BadInput("the form is malformed or incomplete");
    }
  }

  private RequestRefusal tooLarge() {
    return new RequestRefusal(
        RequestRefusal.Kind.TOO_LARGE,
        String.format(
            Locale.ROOT,
            "the job is larger than the master's --max-upload of %,d bytes",
            mostBytes));
  }
}
