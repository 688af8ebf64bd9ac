package dev.recourse.cli.report;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.task.WorkCounters;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;

/** A master's jobs, for people. */
public final class JobText {
  private static final String ROW = "%-16s  %-9s  %-10s %14s %14s %9s %9s  %s%n";

  private JobText() {}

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
              Text.number(snapshot.objective()),
              Text.number(snapshot.bound()),
              Text.percent(snapshot.gap()),
              time(job),
              word(job, "name")));
    }
    return text.toString();
  }

  public static String of(JsonNode job) {
    BoundsSnapshot snapshot = snapshot(job);
    return Text.line("Job", word(job, "id") + " (" + word(job, "name") + ")")
        + Text.line("Model", word(job, "description"))
        + Text.line(
            "State",
            word(job, "state") + (job.hasNonNull("status") ? ", " + word(job, "status") : ""))
        + (job.hasNonNull("error") ? Text.line("Cause", word(job, "error")) : "")
        + Text.line("Objective", Text.number(snapshot.objective()))
        + Text.line(
            "Bound",
            Text.number(snapshot.bound())
                + (snapshot.gap().isPresent() ? " (gap " + Text.percent(snapshot.gap()) + ")" : ""))
        + Text.line("Time", time(job))
        + Text.line("Submitted", word(job, "submittedAt"))
        + Text.warnings(job.path("warnings").valueStream().map(JsonNode::asText).toList());
  }

  /** Returns where a job stands. */
  public static BoundsSnapshot snapshot(JsonNode job) {
    return new BoundsSnapshot(
        number(job, "objective"),
        number(job, "bound"),
        number(job, "gap"),
        job.path("nodes").asLong(),
        0,
        new WorkCounters(job.path("recourseSolves").asLong(), 0, 0, 0, 0, 0),
        Map.of());
  }

  private static OptionalDouble number(JsonNode job, String field) {
    return BoundsSnapshot.ifFinite(job.path(field).asDouble(Double.NaN));
  }

  private static String time(JsonNode job) {
    return String.format(Locale.ROOT, "%.1f s", job.path("seconds").asDouble());
  }

  private static String word(JsonNode job, String field) {
    return job.hasNonNull(field) ? Text.printable(job.path(field).asText()) : "-";
  }
}
