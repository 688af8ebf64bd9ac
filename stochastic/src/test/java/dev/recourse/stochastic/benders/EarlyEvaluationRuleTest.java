package dev.recourse.stochastic.benders;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.engine.tree.Mailbox;
import dev.recourse.stochastic.decomposition.TaskDispatcher;
import dev.recourse.stochastic.method.RecordingExecutor;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.scaling.Units;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EarlyEvaluationRuleTest {
  @ParameterizedTest(name = "{0} s of 100 left, plan {1}, promised {2}: finish it {3}")
  @CsvSource({
    "90, Infinity, -300, false",
    "75, Infinity, -300, true",
    "75, 50000, -300, false",
    "50, 50000, -300, true",
    "50, -290, -300, false",
    "25, -290, -300, true"
  })
  void aPlanComesFirstSoonerWhenThereIsNoUsefulOne(
      double secondsLeft, double incumbent, double promised, boolean finish) {
    Queue<Double> readings = new ArrayDeque<>(List.of(100.0, secondsLeft));
    TaskDispatcher idle =
        new TaskDispatcher(
            new RecordingExecutor(null, 1, 1), new Mailbox(), Risk.NEUTRAL, Units.OWN);
    assertThat(new EarlyEvaluationRule(idle, readings::remove).groupsDue(incumbent, promised, 0))
        .isEqualTo(finish ? Integer.MAX_VALUE : 1);
  }
}
