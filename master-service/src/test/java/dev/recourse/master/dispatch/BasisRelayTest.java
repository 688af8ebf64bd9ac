package dev.recourse.master.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.proto.v1.ScenarioBasis;
import dev.recourse.stochastic.recourse.RelaxedTask;
import dev.recourse.stochastic.task.ScenarioScope;
import dev.recourse.stochastic.task.Strengthening;
import dev.recourse.stochastic.task.Task;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BasisRelayTest {
  private static Task task(int first, int end) {
    return Task.of(new RelaxedTask(Strengthening.NONE), SparseVector.EMPTY, first, end);
  }

  private static ScenarioBasis basis(int scenario, int bytes) {
    return ScenarioBasis.newBuilder()
        .setScenario(scenario)
        .setStates(ByteString.copyFrom(new byte[bytes]))
        .build();
  }

  @Test
  void handsOnTheLatestBasesOfATasksOwnScenarios() {
    BasisRelay relay = new BasisRelay();
    relay.take(task(0, 3), 1, List.of(basis(0, 5), basis(1, 5), basis(2, 5)));
    relay.take(task(1, 3), 1, List.of(basis(2, 6)));
    assertThat(relay.sendWith(task(0, 9))).containsExactly(basis(0, 5), basis(2, 6));
    assertThat(relay.sendWith(task(1, 2))).isEmpty();
    assertThat(relay.sendWith(task(0, 9).in(ScenarioScope.MEANS))).isEmpty();
  }

  @Test
  void sendsNoMoreThanFitsInAMessage() {
    BasisRelay relay = new BasisRelay();
    relay.take(
        task(0, 9),
        1,
        IntStream.range(0, 9).mapToObj(scenario -> basis(scenario, 100_000)).toList());
    assertThat(relay.sendWith(task(0, 9))).hasSize(2);
  }
}
