package dev.recourse.master.jobs;

import dev.recourse.proto.v1.BlobManifest;
import dev.recourse.proto.v1.LedgerEntry;
import java.time.Instant;
import java.util.Optional;

/**
 * What the job log says about a job.
 *
 * @param offset the position in the log of the entry that accepted it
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

  /** Returns where its result is stored, if it has ended without failing. */
  Optional<BlobManifest> outcome() {
    return end.map(End::entry)
        .filter(LedgerEntry.Ended::hasOutcome)
        .map(LedgerEntry.Ended::getOutcome);
  }

  /** Returns the job after an entry. A repeated or outdated entry changes nothing. */
  JobRecord after(LedgerEntry entry) {
    if (end.isPresent()) {
      return this;
    }
    long savedAt = saved.map(old -> old.getProgress().getFirstOffset()).orElse(Long.MIN_VALUE);
    boolean newer = entry.hasSaved() && entry.getSaved().getProgress().getFirstOffset() > savedAt;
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
