package dev.recourse.master.dispatch;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The workers that are alive. Times are nanoseconds on any clock. */
final class WorkerRoster {
  static final long SILENCE = Duration.ofSeconds(3).toNanos();

  /** One process. */
  record Key(String name, long instance) {}

  /** What was last heard of it. */
  static final class Member {
    final Key key;
    long heardAt;
    int threads = 1;
    int held;
    long answered;

    Member(Key key) {
      this.key = key;
    }

    boolean isFree() {
      return held < threads;
    }
  }

  private final Map<Key, Member> members = new LinkedHashMap<>();

  Member heard(Key key, long now) {
    Member member = members.computeIfAbsent(key, Member::new);
    member.heardAt = now;
    return member;
  }

  void remove(Key key) {
    members.remove(key);
  }

  /** Removes the silent, and returns them. */
  List<Member> expire(long now) {
    List<Member> silent = members().filter(member -> now - member.heardAt > SILENCE).toList();
    silent.forEach(member -> remove(member.key));
    return silent;
  }

  Stream<Member> members() {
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
