package dev.recourse.master.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.messaging.Topic;
import dev.recourse.proto.v1.BlobManifest;
import dev.recourse.proto.v1.LedgerEntry;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JobTableTest {
  private final JobTable table = new JobTable();
  private long offset = 100;

  private void write(String master, String job, LedgerEntry.Builder entry) {
    table.apply(offset++, entry.setMaster(master).setJob(job).setTime(offset).build());
  }

  private static BlobManifest blob(long first) {
    return BlobManifest.newBuilder()
        .setChunks(2)
        .setFirstOffset(first)
        .setLastOffset(first + 1)
        .build();
  }

  private static LedgerEntry.Builder claim() {
    return LedgerEntry.newBuilder().setClaim(LedgerEntry.Claim.getDefaultInstance());
  }

  private static LedgerEntry.Builder accepted(long at) {
    return LedgerEntry.newBuilder()
        .setAccepted(LedgerEntry.Accepted.newBuilder().setSubmission(blob(at)));
  }

  private static LedgerEntry.Builder saved(long at) {
    return LedgerEntry.newBuilder().setSaved(LedgerEntry.Saved.newBuilder().setProgress(blob(at)));
  }

  private static LedgerEntry.Builder ended(long at) {
    return LedgerEntry.newBuilder().setEnded(LedgerEntry.Ended.newBuilder().setOutcome(blob(at)));
  }

  @Test
  void whatAFencedMasterWritesDoesNotCount() {
    write("old", "a", accepted(0));
    write("new", "", claim());
    write("old", "a", ended(2));
    write("old", "b", accepted(4));
    assertThat(table.unfinished()).extracting(JobRecord::id).containsExactly("a");
    assertThat(table.needed()).containsEntry(Topic.JOBS, 100L).containsEntry(Topic.JOB_DATA, 0L);
  }

  @Test
  void repeatedAndOvertakenEntriesChangeNothing() {
    write("m", "a", accepted(0));
    write("m", "a", saved(8));
    JobRecord before = table.get("a").orElseThrow();
    write("m", "a", saved(4));
    write("m", "a", accepted(2));
    assertThat(table.get("a")).contains(before);
  }

  @Test
  void onlyWhatNoJobNeedsIsTrimmed() {
    write("m", "a", accepted(0));
    write("m", "b", accepted(2));
    write("m", "b", saved(10));
    write("m", "a", saved(12));
    write("m", "a", ended(4));
    assertThat(table.needed())
        .isEqualTo(Map.of(Topic.JOBS, 100L, Topic.JOB_DATA, 2L, Topic.CHECKPOINTS, 10L));
    write("m", "b", ended(6));
    assertThat(table.expired(Instant.ofEpochMilli(106)))
        .extracting(JobRecord::id)
        .containsExactly("a");
    write("m", "a", LedgerEntry.newBuilder().setExpired(LedgerEntry.Expired.getDefaultInstance()));
    assertThat(table.needed())
        .isEqualTo(Map.of(Topic.JOBS, 101L, Topic.JOB_DATA, 6L, Topic.CHECKPOINTS, 14L));
  }
}
