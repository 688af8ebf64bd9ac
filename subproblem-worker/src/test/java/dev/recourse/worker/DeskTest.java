package dev.recourse.worker;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.proto.v1.TaskId;
import dev.recourse.proto.v1.TaskOrder;
import java.time.Duration;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class DeskTest {
  private final Desk desk = new Desk(1);

  private static TaskOrder task(long number) {
    return TaskOrder.newBuilder()
        .setId(TaskId.newBuilder().setRun("run").setNumber(number))
        .build();
  }

  @Test
  void holdsOneCopyOfATaskAndTakesItAgainOnceAnswered() throws InterruptedException {
    desk.add(task(1));
    desk.add(task(1));
    assertThat(desk.held()).hasSize(1);
    desk.release(desk.next(Duration.ZERO).orElseThrow());
    desk.add(task(1));
    assertThat(desk.held()).containsExactly(task(1).getId());
  }

  @Test
  void aCancellationStopsATaskWhetherRunningLinedUpOrStillToCome() throws InterruptedException {
    desk.add(task(1));
    desk.add(task(2));
    Desk.Item running = desk.next(Duration.ZERO).orElseThrow();
    assertThat(desk.awaitRoom(Duration.ZERO)).isFalse();
    LongStream.of(1, 2, 3).forEach(number -> desk.cancel(task(number).getId()));
    desk.add(task(3));
    assertThat(running.isRaised()).isTrue();
    assertThat(desk.held()).containsExactly(task(1).getId());
    assertThat(desk.awaitRoom(Duration.ZERO)).isTrue();
  }

  @Test
  void linesNothingUpBehindAWholeProblemAndPassesHurryOn() throws InterruptedException {
    desk.add(task(1).toBuilder().setKind(TaskOrder.Kind.KIND_WHOLE_PROBLEM).build());
    Desk.Item running = desk.next(Duration.ZERO).orElseThrow();
    assertThat(desk.awaitRoom(Duration.ZERO)).isFalse();
    desk.hurry(task(1).getId());
    assertThat(running.isHurried()).isTrue();
    assertThat(running.isRaised()).isFalse();
  }

  @Test
  void aSuspectTaskRunsWithNoOtherBesideIt() throws InterruptedException {
    Desk wide = new Desk(4);
    wide.add(task(1));
    wide.add(task(2).toBuilder().setAlone(true).build());
    Desk.Item first = wide.next(Duration.ZERO).orElseThrow();
    assertThat(wide.next(Duration.ZERO)).isEmpty();
    wide.release(first);
    assertThat(wide.next(Duration.ZERO)).isPresent();
    assertThat(wide.awaitRoom(Duration.ZERO)).isFalse();
  }

  @Test
  void dropsEveryTaskOfARunWhoseMasterIsGone() throws InterruptedException {
    desk.add(task(1));
    desk.cancelRun("run");
    desk.add(task(2));
    assertThat(desk.awaitEmpty(Duration.ZERO)).isTrue();
  }
}
