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
import java.util.stream.IntStream;

/**
 * The jobs, as they follow from the ledger's entries. An entry counts only if its master made the
 * last claim before it, which is what fences an earlier master. Safe from any thread.
 */
final class JobTable {
  private static final int REMEMBERED_MASTERS = 5;

  private final Map<String, JobRecord> jobs = new LinkedHashMap<>();
  private final Deque<String> masters = new ArrayDeque<>();

  /** For each topic, an offset before which nothing is still to come from any master. */
  private final Map<Topic, Long> reached = new EnumMap<>(Topic.class);

  synchronized void apply(long offset, LedgerEntry entry) {
    // Trimming stops at an entry that counts, so the first one names the master of its time.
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
    if (entry.hasAccepted()) {
      jobs.putIfAbsent(
          entry.getJob(),
          new JobRecord(
              entry.getJob(),
              offset,
              Instant.ofEpochMilli(entry.getTime()),
              entry.getAccepted(),
              0,
              Optional.empty(),
              false,
              Optional.empty()));
    } else if (entry.hasExpired()) {
      jobs.remove(entry.getJob());
    } else {
      jobs.computeIfPresent(entry.getJob(), (id, job) -> job.after(entry));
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

  /** Returns the jobs that ended before a time, or that too many have ended after. */
  List<JobRecord> expired(Instant before) {
    List<JobRecord> ended =
        all().stream()
            .filter(job -> job.end().isPresent())
            .sorted(Comparator.comparing(job -> job.end().orElseThrow().at()))
            .toList();
    return IntStream.range(0, ended.size())
        .filter(
            index ->
                index < ended.size() - ServiceLimits.MOST_KEPT
                    || ended.get(index).end().orElseThrow().at().isBefore(before))
        .mapToObj(ended::get)
        .toList();
  }

  /** Returns, for each topic, the offset of the first record that is still needed. */
  synchronized Map<Topic, Long> needed() {
    Map<Topic, Long> first = new EnumMap<>(reached);
    for (JobRecord job : jobs.values()) {
      first.merge(Topic.JOBS, job.offset(), Math::min);
      if (job.end().isEmpty()) {
        first.merge(Topic.JOB_DATA, job.accepted().getSubmission().getFirstOffset(), Math::min);
        job.saved()
            .ifPresent(
                saved ->
                    first.merge(
                        Topic.CHECKPOINTS, saved.getProgress().getFirstOffset(), Math::min));
      } else if (job.end().get().entry().hasOutcome()) {
        first.merge(
            Topic.JOB_DATA, job.end().get().entry().getOutcome().getFirstOffset(), Math::min);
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
