package dev.recourse.master.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class TaskLeasesTest {
  private static final long SECOND = 1_000_000_000;

  private final TaskLeases leases = new TaskLeases();

  private static WorkerRoster.WorkerId key(String worker) {
    return new WorkerRoster.WorkerId(worker, 0);
  }

  private void beat(String worker, long now, Long... held) {
    leases.heartbeat(key(worker), 1, held.length, Set.of(held), now);
  }

  @Test
  void withNoWorkerNothingIsSentAgain() {
    leases.sent(1, 0);
    assertThat(leases.overdue(3600 * SECOND)).isEmpty();
    assertThat(leases.fleet().workers().size()).isZero();
  }

  @Test
  void whatASilentWorkerHeldGoesOutEvenIfTheOthersAreBusy() {
    leases.sent(1, 0);
    leases.sent(2, 0);
    beat("dying", 0, 1L);
    long later = WorkerRoster.SILENCE + 1;
    beat("other", later, 2L);

    assertThat(leases.overdue(later)).containsExactly(1L);
    leases.sent(1, later);
    assertThat(leases.overdue(later + 1)).isEmpty();
  }

  @Test
  void aTaskWhoseChunksAreStillBeingWrittenIsNotSentAgain() {
    leases.sent(1, 0);
    long written = 10 * TaskLeases.UNCLAIMED;
    leases.stillSending(1, written);
    beat("free", written + TaskLeases.UNCLAIMED);
    assertThat(leases.overdue(written + TaskLeases.UNCLAIMED)).isEmpty();
    assertThat(leases.overdue(written + TaskLeases.UNCLAIMED + 1)).containsExactly(1L);
  }

  @Test
  void whatALeavingWorkerHeldGoesOutAtOnce() {
    leases.sent(1, 0);
    beat("leaving", 0, 1L);
    beat("other", 0);
    leases.left(key("leaving"));
    assertThat(leases.overdue(1)).containsExactly(1L);
  }

  @Test
  void aTaskWhoseAnswerWasLostGoesOutAgain() {
    leases.sent(1, 0);
    beat("worker", SECOND, 1L);
    beat("worker", 2 * SECOND);
    assertThat(leases.overdue(2 * SECOND)).isEmpty();
    assertThat(leases.overdue(SECOND + TaskLeases.UNCLAIMED + 1)).containsExactly(1L);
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
    assertThat(leases.copies(1)).isEqualTo(4);
  }

  @Test
  void aLongTaskIsNotCopiedToItsOwnWorker() {
    leases.sent(1, 0);
    leases.heartbeat(key("worker"), 8, 1, Set.of(1L), 3600 * SECOND);
    assertThat(leases.overdue(3600 * SECOND)).isEmpty();
  }

  @Test
  void aLostTaskGoesOutAgainOnceABusyWorkerTakesALaterOne() {
    leases.sent(1, 0);
    leases.sent(2, 0);
    leases.sent(3, 0);
    long later = TaskLeases.UNCLAIMED + 1;
    beat("worker", later, 2L);
    assertThat(leases.overdue(later)).containsExactly(1L);
  }

  @Test
  void aSlowQueueGetsNoCopiesUntilItStopsMoving() {
    for (long task = 1; task <= 21; task++) {
      leases.sent(task, 0);
    }
    for (long task = 1; task <= 20; task++) {
      beat("free", task * SECOND);
      leases.answered(key("free"), task, Duration.ZERO, task * SECOND);
      leases.end(task);
      assertThat(leases.overdue(task * SECOND)).isEmpty();
    }
    assertThat(leases.overdue(20 * SECOND + TaskLeases.UNCLAIMED + 1)).containsExactly(21L);
  }

  @Test
  void aWorkerThatComesBackWasNoCrash() {
    leases.sent(1, 0);
    beat("frozen", 0, 1L);
    leases.overdue(10 * SECOND);
    assertThat(leases.crashes(1)).isOne();
    beat("frozen", 11 * SECOND, 1L);
    assertThat(leases.crashes(1)).isZero();
    assertThat(leases.overdue(11 * SECOND)).isEmpty();
  }

  @Test
  void aSuspectIsBlamedOnlyForTheCrashesThatItHasAlone() {
    leases.sent(1, 0);
    for (int life = 0; life < 5; life++) {
      leases.heartbeat(
          new WorkerRoster.WorkerId("pod", life),
          2,
          life < 4 ? 2 : 1,
          Set.of(1L),
          10L * life * SECOND);
      leases.overdue((10L * life + 9) * SECOND);
    }
    assertThat(leases.crashes(1)).isEqualTo(TaskLeases.CRASHES_UNTIL_ALONE + 1);
  }
}
