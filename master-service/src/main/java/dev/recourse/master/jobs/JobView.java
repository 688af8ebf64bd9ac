package dev.recourse.master.jobs;

import dev.recourse.proto.v1.LedgerEntry;
import dev.recourse.proto.v1.Reading;
import dev.recourse.report.DisplayText;
import java.util.OptionalInt;

/**
 * A job at one moment.
 *
 * @param slot the number of the slot in which it runs, which labels its metrics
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
      return DisplayText.word(this);
    }
  }

  /** Returns the view of a job that is not running here. */
  static JobView notRunning(JobRecord job) {
    if (job.end().isEmpty()) {
      Reading saved = job.saved().orElse(LedgerEntry.Saved.getDefaultInstance()).getReading();
      return new JobView(job, State.QUEUED, OptionalInt.empty(), saved);
    }
    LedgerEntry.Ended end = job.end().get().entry();
    State state =
        !end.hasOutcome() ? State.FAILED : end.getCancelled() ? State.CANCELLED : State.FINISHED;
    return new JobView(job, state, OptionalInt.empty(), end.getReading());
  }
}
