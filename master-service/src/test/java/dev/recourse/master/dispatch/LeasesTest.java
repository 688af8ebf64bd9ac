package dev.recourse.master;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class LeasesTest {
  private static final long SECOND = 1_000_000_000;

  private final Leases leases = new Leases();

  private void beat(String worker, long now, Long... held) {
    leases.heartbeat(worker, 1, held.length == 0, Set.of(held), now);
  }

  @Test
  void withNoWorkerNothingIsSentAgain() {
    leases.sent(1, 0);
    assertThat(leases.overdue(3600 * SECOND)).isEmpty();
    assertThat(leases.workers()).isZero();
  }

  @Test
  void whatASilentWorkerHeldGoesOutOnceAnotherIsFree() {
    leases.sent(1, 0);
    leases.sent(2, 0);
    beat("dying", 0, 1L);
    long later = Leases.SILENCE + 1;
    beat("other", later, 2L);
    assertThat(leases.overdue(later)).isEmpty();
    assertThat(leases.workers()).isEqualTo(1);
    leases.end(2);
    beat("other", later);
    assertThat(leases.overdue(later)).containsExactly(1L);
    leases.sent(1, later);
    assertThat(leases.overdue(later + 1)).isEmpty();
  }

  @Test
  void whatALeavingWorkerHeldGoesOutAtOnce() {
    leases.sent(1, 0);
    beat("leaving", 0, 1L);
    beat("other", 0);
    leases.left("leaving");
    assertThat(leases.overdue(1)).containsExactly(1L);
  }

  @Test
  void aTaskWhoseAnswerWasLostGoesOutAgain() {
    leases.sent(1, 0);
    beat("worker", SECOND, 1L);
    beat("worker", 2 * SECOND);
    assertThat(leases.overdue(2 * SECOND)).isEmpty();
    assertThat(leases.overdue(SECOND + Leases.UNCLAIMED + 1)).containsExactly(1L);
  }

  @Test
  void aStragglerIsCopiedToAnotherWorkerAtGrowingIntervals() {
    leases.sent(1, 0);
    List<Long> copiedAt = new ArrayList<>();
    for (long second = 1; second <= 60; second++) {
      beat("slow", second * SECOND, 1L);
      beat("free", second * SECOND);
      if (!leases.overdue(second * SECOND).isEmpty()) {
        leases.sent(1, second * SECOND);
        copiedAt.add(second);
      }
    }
    assertThat(copiedAt).containsExactly(6L, 17L, 38L);
    assertThat(leases.end(1)).isEqualTo(4);
  }

  @Test
  void aLongTaskIsNotCopiedToItsOwnWorker() {
    leases.sent(1, 0);
    leases.heartbeat("worker", 8, true, Set.of(1L), 3600 * SECOND);
    assertThat(leases.overdue(3600 * SECOND)).isEmpty();
  }
}
