package dev.recourse.master.dispatch;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The workers that are alive. Times are nanoseconds on any clock. */
final class WorkerRoster {
  static final long SILENCE = Duration.ofSeconds(3).toNanos();

  /** Identifies a worker process. The instance tells a restarted one from its predecessor. */
  record WorkerId(String name, long instance) {}

  /** What was last heard of it. */
  static final class LiveWorker {
    final WorkerId key;
    long heardAt;
    int threads = 1;
    int held;
    long answered;

    /** The tasks of this run that its last heartbeat named. */
    Set<Long> tasks = Set.of();

    LiveWorker(WorkerId key) {
      this.key = key;
    }

    boolean isFree() {
      return held < threads;
    }
  }

  private final Map<WorkerId, LiveWorker> members = new LinkedHashMap<>();

  LiveWorker heard(WorkerId key, long now) {
    LiveWorker member = members.computeIfAbsent(key, LiveWorker::new);
    member.heardAt = now;
    return member;
  }

  void remove(WorkerId key) {
    members.remove(key);
  }

  /** Removes the workers that have been silent for too long, and returns them. */
  List<LiveWorker> expire(long now) {
    List<LiveWorker> silent = members().filter(member -> now - member.heardAt > SILENCE).toList();
    silent.forEach(member -> remove(member.key));
    return silent;
  }

  Stream<LiveWorker> members() {
    return members.values().stream();
  }

  FleetSnapshot fleet() {
    return FleetSnapshot.of(
        members()
            .map(
                member ->
                    new FleetSnapshot.Member(
                        member.key.name(), member.threads, member.held, member.answered))
            .toList());
  }
}
