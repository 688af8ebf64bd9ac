package dev.recourse.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recourse.report.DisplayText;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.task.WorkCounters;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;

/** A master's jobs, for people. */
public final class JobStatusText {
  private static final String ROW = "%-16s  %-9s  %-10s %14s %14s %9s %9s  %s%n";

  private JobStatusText() {}

  public static String table(JsonNode jobs) {
    if (jobs.isEmpty()) {
      return "There are no jobs." + System.lineSeparator();
    }
    StringBuilder text =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                ROW,
                "id",
                "state",
                "status",
                "best plan",
                "bound",
                "gap",
                "time",
                "name"));
    for (JsonNode job : jobs) {
      BoundsSnapshot snapshot = snapshot(job);
      text.append(
          String.format(
              Locale.ROOT,
              ROW,
              word(job, "id"),
              word(job, "state"),
              word(job, "status"),
              DisplayText.number(snapshot.objective()),
              DisplayText.number(snapshot.bound()),
              DisplayText.percent(snapshot.gap()),
              time(job),
              word(job, "name")));
    }
    return text.toString();
  }

  public static String of(JsonNode job) {
    BoundsSnapshot snapshot = snapshot(job);
    return DisplayText.line("Job", word(job, "id") + " (" + word(job, "name") + ")")
        + DisplayText.line("Model", word(job, "description"))
        + DisplayText.line(
            "State",
            word(job, "state") + (job.hasNonNull("status") ? ", " + word(job, "status") : ""))
        + (job.hasNonNull("error") ? DisplayText.line("Cause", word(job, "error")) : "")
        + DisplayText.line("Objective", DisplayText.number(snapshot.objective()))
        + DisplayText.line(
            "Bound",
            DisplayText.number(snapshot.bound())
                + (snapshot.gap().isPresent()
                    ? " (gap " + DisplayText.percent(snapshot.gap()) + ")"
                    : ""))
        + DisplayText.line("Time", time(job))
        + DisplayText.line("Submitted", word(job, "submittedAt"))
        + DisplayText.warnings(job.path("warnings").valueStream().map(JsonNode::asText).toList());
  }

  /** Returns where a job stands. */
  public static BoundsSnapshot snapshot(JsonNode job) {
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
