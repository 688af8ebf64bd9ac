package dev.recourse.master.http;

import dev.recourse.job.Job;
import dev.recourse.job.JobForm;
import dev.recourse.master.jobs.JobService;
import dev.recourse.master.jobs.JobView;
import dev.recourse.master.jobs.RequestRefusal;
import dev.recourse.master.jobs.RequestRefusal.Kind;
import dev.recourse.master.jobs.SubmissionCodec;
import dev.recourse.report.DisplayText;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.Quoting;
import io.javalin.http.Context;
import jakarta.servlet.MultipartConfigElement;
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

  /** No option is this long, so a longer field is a file that was sent without a name. */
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
      throw new RequestRefusal(Kind.UNAVAILABLE, "the master is busy with other uploads");
    }
    try {
      String key = Objects.requireNonNullElse(request.header("Idempotency-Key"), "");
      return service.submit(read(request), key.isBlank() ? UUID.randomUUID().toString() : key);
    } catch (OutOfMemoryError e) {
      throw new RequestRefusal(Kind.TOO_LARGE, "the model does not fit in the master's memory");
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
          Kind.UNREADABLE,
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
        String field = String.valueOf(part.getName());
        if (content.length > MOST_FIELD_BYTES) {
          throw new BadInput(
              "the field " + Quoting.quote(field) + " is too long; a file needs a file name");
        }
        String text = new String(content, StandardCharsets.UTF_8);
        fields.computeIfAbsent(field, unused -> new ArrayList<>()).add(text);
      } else if (!name.isEmpty()
          && files.put(name.replaceFirst("(?s).*[/\\\\]", ""), content) != null) {
        throw new BadInput("two files are named " + Quoting.quote(name));
      }
    }
    return JobForm.read(files, fields);
  }

  /** The parts stay in memory, since the master may have no disk. */
  private Collection<Part> parts(Context request) {
    String folder = System.getProperty("java.io.tmpdir");
    MultipartConfigElement limits =
        new MultipartConfigElement(folder, mostBytes, mostBytes, mostBytes + 1);
    request.req().setAttribute("org.eclipse.jetty.multipartConfig", limits);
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
    String limit = DisplayText.whole(mostBytes);
    return new RequestRefusal(
        Kind.TOO_LARGE, "the job is larger than the master's --max-upload of " + limit + " bytes");
  }
}
