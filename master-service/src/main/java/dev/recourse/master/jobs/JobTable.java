package dev.recourse.master.jobs;

import dev.recourse.messaging.Topic;
import dev.recourse.proto.v1.BlobManifest;
import dev.recourse.proto.v1.LedgerEntry;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * The jobs, as they follow from the entries of the job log. An entry counts only if its master made
 * the last claim before it, so a master that was replaced can change nothing. Safe from any thread.
 */
final class JobTable {
  /** A new master cancels the tasks of the last few, since older ones have none left. */
  private static final int REMEMBERED_MASTERS = 5;

  private final Map<String, JobRecord> jobs = new LinkedHashMap<>();
  private final Deque<String> masters = new ArrayDeque<>();

  /** For each topic, how far the entries that count have used it. */
  private final Map<Topic, Long> reached = new EnumMap<>(Topic.class);

  synchronized void apply(long offset, LedgerEntry entry) {
    // A trimmed log starts at an entry that counted, so that entry stands in for the lost claim.
    if ((entry.hasClaim() || masters.isEmpty()) && !entry.getMaster().equals(masters.peekLast())) {
      masters.add(entry.getMaster());
      if (masters.size() > REMEMBERED_MASTERS) {
        masters.remove();
      }
    }
    if (!entry.getMaster().equals(masters.peekLast())) {
      return;
    }
    reached.put(Topic.JOBS, offset);
    reach(
        Topic.JOB_DATA,
        entry.hasAccepted() ? entry.getAccepted().getSubmission() : entry.getEnded().getOutcome());
    reach(Topic.CHECKPOINTS, entry.getSaved().getProgress());
    String id = entry.getJob();
    if (entry.hasAccepted()) {
      Instant time = Instant.ofEpochMilli(entry.getTime());
      jobs.putIfAbsent(
          id,
          new JobRecord(
              id, offset, time, entry.getAccepted(), 0, Optional.empty(), false, Optional.empty()));
    } else if (entry.hasExpired()) {
      jobs.remove(id);
    } else {
      jobs.computeIfPresent(id, (unused, job) -> job.after(entry));
    }
  }

  synchronized Optional<JobRecord> get(String id) {
    return Optional.ofNullable(jobs.get(id));
  }

  /** Returns the jobs, the oldest first. */
  synchronized List<JobRecord> all() {
    return List.copyOf(jobs.values());
  }

  synchronized List<JobRecord> unfinished() {
    return jobs.values().stream().filter(job -> job.end().isEmpty()).toList();
  }

  /** Returns the last few masters, the present one last. */
  synchronized List<String> masters() {
    return List.copyOf(masters);
  }

  /** Returns the jobs that ended before a time, and the oldest of any beyond the number kept. */
  List<JobRecord> expired(Instant before) {
    List<JobRecord> ended =
        all().stream()
            .filter(job -> job.end().isPresent())
            .sorted(Comparator.comparing(job -> job.end().orElseThrow().at()))
            .toList();
    long old = ended.stream().filter(job -> job.end().orElseThrow().at().isBefore(before)).count();
    return ended.subList(0, Math.max((int) old, ended.size() - ServiceLimits.MOST_KEPT));
  }

  /** Returns, for each topic, the offset of the first record that is still needed. */
  synchronized Map<Topic, Long> needed() {
    Map<Topic, Long> first = new EnumMap<>(reached);
    BiConsumer<Topic, BlobManifest> keep =
        (topic, blob) -> first.merge(topic, blob.getFirstOffset(), Math::min);
    for (JobRecord job : jobs.values()) {
      first.merge(Topic.JOBS, job.offset(), Math::min);
      job.outcome().ifPresent(outcome -> keep.accept(Topic.JOB_DATA, outcome));
      if (job.end().isEmpty()) {
        keep.accept(Topic.JOB_DATA, job.accepted().getSubmission());
        job.saved().ifPresent(saved -> keep.accept(Topic.CHECKPOINTS, saved.getProgress()));
      }
    }
    return first;
  }

  private void reach(Topic topic, BlobManifest blob) {
    if (blob.getChunks() > 0) {
      reached.merge(topic, blob.getLastOffset() + 1, Math::max);
    }
  }
}
