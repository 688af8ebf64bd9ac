package dev.recourse.worker;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.proto.v1.TaskId;
import dev.recourse.proto.v1.TaskOrder;
import java.time.Duration;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class HeldTasksTest {
  private final HeldTasks heldTasks = new HeldTasks(1);

  private static TaskOrder task(long number) {
    return TaskOrder.newBuilder()
        .setId(TaskId.newBuilder().setRun("run").setNumber(number))
        .build();
  }

  @Test
  void holdsOneCopyOfATaskAndTakesItAgainOnceAnswered() throws InterruptedException {
    heldTasks.add(task(1));
    heldTasks.add(task(1));
    assertThat(heldTasks.held()).hasSize(1);
    heldTasks.release(heldTasks.next(Duration.ZERO).orElseThrow());
    heldTasks.add(task(1));
    assertThat(heldTasks.held()).containsExactly(task(1).getId());
  }

  @Test
  void aCancellationStopsATaskWhetherRunningLinedUpOrStillToCome() throws InterruptedException {
    heldTasks.add(task(1));
    heldTasks.add(task(2));
    HeldTasks.HeldTask running = heldTasks.next(Duration.ZERO).orElseThrow();
    assertThat(heldTasks.awaitRoom(Duration.ZERO)).isFalse();
    LongStream.of(1, 2, 3).forEach(number -> heldTasks.cancel(task(number).getId()));
    heldTasks.add(task(3));
    assertThat(running.isRaised()).isTrue();
    assertThat(heldTasks.held()).containsExactly(task(1).getId());
    assertThat(heldTasks.awaitRoom(Duration.ZERO)).isTrue();
  }

  @Test
  void linesNothingUpBehindAWholeProblemAndPassesHurryOn() throws InterruptedException {
    heldTasks.add(task(1).toBuilder().setKind(TaskOrder.Kind.KIND_WHOLE_PROBLEM).build());
    HeldTasks.HeldTask running = heldTasks.next(Duration.ZERO).orElseThrow();
    assertThat(heldTasks.awaitRoom(Duration.ZERO)).isFalse();
    heldTasks.hurry(task(1).getId());
    assertThat(running.isHurried()).isTrue();
    assertThat(running.isRaised()).isFalse();
  }

  @Test
  void aSuspectTaskRunsWithNoOtherBesideIt() throws InterruptedException {
    HeldTasks wide = new HeldTasks(4);
    wide.add(task(1));
    wide.add(task(2).toBuilder().setAlone(true).build());
    HeldTasks.HeldTask first = wide.next(Duration.ZERO).orElseThrow();
    assertThat(wide.next(Duration.ZERO)).isEmpty();
    wide.release(first);
    assertThat(wide.next(Duration.ZERO)).isPresent();
    assertThat(wide.awaitRoom(Duration.ZERO)).isFalse();
  }

  @Test
  void dropsEveryTaskOfARunWhoseMasterIsGone() throws InterruptedException {
    heldTasks.add(task(1));
    heldTasks.cancelRun("run");
    heldTasks.add(task(2));
    assertThat(heldTasks.awaitEmpty(Duration.ZERO)).isTrue();
  }
}
