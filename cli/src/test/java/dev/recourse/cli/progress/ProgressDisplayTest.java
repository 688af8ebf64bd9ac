package dev.recourse.cli.progress;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.engine.tree.SearchProgress;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.task.WorkCounters;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressDisplayTest {
  private final StringWriter shown = new StringWriter();
  private double now;
  private final RunState state = new RunState(() -> now);

  private void tick(ProgressDisplay display, double time, double incumbent, long solves) {
    now = time;
    state.update(
        BoundsSnapshot.of(
            new SearchProgress(90, incumbent, 1234, 5),
            Sense.MIN,
            3,
            new WorkCounters(solves, 0, 0, 0, 0, 0, 0)));
    display.tick();
  }

  @Test
  void withoutATerminalThereIsALineForEachPlanAndEveryFewSeconds() {
    ProgressDisplay display = new ProgressDisplay(state, new PrintWriter(shown), false, "join");
    tick(display, 1, 120, 1000);
    tick(display, 2, 120, 3000);
    tick(display, 2.5, 100, 4000);
    tick(display, 8.0, 100, 9000);
    assertThat(shown.toString().lines().map(line -> line.strip().replaceAll(" +", " ")))
        .containsExactly(
            "time bound best plan gap nodes solves/s workers",
            "1.0s 90 120 25.000% 1,234 1,000 0",
            "2.5s 90 100 10.000% 1,234 2,000 0",
            "No worker is alive. Waiting for one: join",
            "8.0s 90 100 10.000% 1,234 1,000 0");
  }

  @Test
  void onATerminalOneLineIsRedrawn() {
    ProgressDisplay display = new ProgressDisplay(state, new PrintWriter(shown), true, "");
    tick(display, 1, Double.POSITIVE_INFINITY, 10);
    tick(display, 2, Double.POSITIVE_INFINITY, 20);
    assertThat(shown.toString())
        .containsOnlyOnce("\n")
        .contains("\r\033[K    1.0s", "\r\033[K    2.0s");
  }
}
