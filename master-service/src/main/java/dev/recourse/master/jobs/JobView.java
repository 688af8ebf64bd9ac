package dev.recourse.master.jobs;

import dev.recourse.proto.v1.LedgerEntry;
import dev.recourse.proto.v1.Reading;
import java.util.Locale;
import java.util.OptionalInt;

/**
 * A job at one moment.
 *
 * @param slot where it runs, which is the label of its metrics
 */
public record JobView(JobRecord job, State state, OptionalInt slot, Reading reading) {
  /** Where a job is in its life. */
  public enum State {
    QUEUED,
    RUNNING,
    FINISHED,
    CANCELLED,
    FAILED;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Returns the view of a job that is not running here. */
  static JobView atRest(JobRecord job) {
    if (job.end().isEmpty()) {
      return new JobView(
          job,
          State.QUEUED,
          OptionalInt.empty(),
          job.saved().map(LedgerEntry.Saved::getReading).orElse(Reading.getDefaultInstance()));
    }
    LedgerEntry.Ended end = job.end().get().entry();
    State state =
        !end.hasOutcome() ? State.FAILED : end.getCancelled() ? State.CANCELLED : State.FINISHED;
    return new JobView(job, state, OptionalInt.empty(), end.getReading());
  }
}
