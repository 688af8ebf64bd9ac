package dev.recourse.master.jobs;

import dev.recourse.proto.v1.LedgerEntry;
import java.time.Instant;
import java.util.Optional;

/**
 * What the ledger says of a job.
 *
 * @param offset of the entry that accepted it
 * @param starts how often it has been started since its last checkpoint
 */
public record JobRecord(
    String id,
    long offset,
    Instant submittedAt,
    LedgerEntry.Accepted accepted,
    int starts,
    Optional<LedgerEntry.Saved> saved,
    boolean cancelAsked,
    Optional<End> end) {
  /** How and when it ended. */
  public record End(Instant at, LedgerEntry.Ended entry) {}

  /** Returns the job after an entry. One that is repeated or overtaken changes nothing. */
  JobRecord after(LedgerEntry entry) {
    if (end.isPresent()) {
      return this;
    }
    boolean newer =
        entry.hasSaved()
            && saved
                .filter(
                    old ->
                        old.getProgress().getFirstOffset()
                            >= entry.getSaved().getProgress().getFirstOffset())
                .isEmpty();
    return new JobRecord(
        id,
        offset,
        submittedAt,
        accepted,
        newer ? 0 : Math.max(starts, entry.getStarted().getStarts()),
        newer ? Optional.of(entry.getSaved()) : saved,
        cancelAsked || entry.hasCancelAsked(),
        entry.hasEnded()
            ? Optional.of(new End(Instant.ofEpochMilli(entry.getTime()), entry.getEnded()))
            : end);
  }
}
