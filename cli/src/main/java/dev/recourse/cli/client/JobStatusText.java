package dev.recourse.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recourse.report.DisplayText;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.task.WorkCounters;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;

/** The status of a master's jobs, as text for people. */
final class JobStatusText {
  private JobStatusText() {}

  static String table(JsonNode jobs) {
    if (jobs.isEmpty()) {
      return "There are no jobs." + System.lineSeparator();
    }
    StringBuilder text = new StringBuilder();
    text.append(row("id", "state", "status", "best plan", "bound", "gap", "time", "name"));
    for (JsonNode job : jobs) {
      text.append(
          row(
              word(job, "id"),
              word(job, "state"),
              word(job, "status"),
              DisplayText.number(number(job, "objective")),
              DisplayText.number(number(job, "bound")),
              DisplayText.percent(number(job, "gap")),
              time(job),
              word(job, "name")));
    }
    return text.toString();
  }

  private static String row(Object... cells) {
    return String.format(Locale.ROOT, "%-16s  %-9s  %-10s %14s %14s %9s %9s  %s%n", cells);
  }

  static String of(JsonNode job) {
    BoundsSnapshot snapshot = snapshot(job);
    String status = job.hasNonNull("status") ? ", " + word(job, "status") : "";
    return DisplayText.line("Job", word(job, "id") + " (" + word(job, "name") + ")")
        + DisplayText.line("Model", word(job, "description"))
        + DisplayText.line("State", word(job, "state") + status)
        + (job.hasNonNull("error") ? DisplayText.line("Cause", word(job, "error")) : "")
        + DisplayText.line("Objective", DisplayText.number(snapshot.objective()))
        + DisplayText.line("Bound", DisplayText.boundAndGap(snapshot))
        + DisplayText.line("Time", time(job))
        + DisplayText.line("Submitted", word(job, "submittedAt"))
        + DisplayText.warnings(job.path("warnings").valueStream().map(JsonNode::asText).toList());
  }

  /** Returns a job's bounds and its work so far. */
  static BoundsSnapshot snapshot(JsonNode job) {
    return new BoundsSnapshot(
        number(job, "objective"),
        number(job, "bound"),
        number(job, "gap"),
        job.path("nodes").asLong(),
        0,
        new WorkCounters(job.path("recourseSolves").asLong(), 0, 0, 0, 0, 0, 0),
        Map.of());
  }

  private static OptionalDouble number(JsonNode job, String field) {
    return BoundsSnapshot.ifFinite(job.path(field).asDouble(Double.NaN));
  }

  private static String time(JsonNode job) {
    return String.format(Locale.ROOT, "%.1f s", job.path("seconds").asDouble());
  }

  private static String word(JsonNode job, String field) {
    return job.hasNonNull(field) ? DisplayText.printable(job.path(field).asText()) : "-";
  }
}
