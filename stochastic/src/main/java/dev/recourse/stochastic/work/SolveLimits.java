package dev.recourse.stochastic.work;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.task.SubproblemSettings;
import java.util.function.Consumer;

/** The limits of a whole problem. Its time runs out only once there is something to answer with. */
final class SolveLimits implements Consumer<BoundsSnapshot> {
  private final SubproblemSettings settings;
  private final StopSignal end;
  private final long start = System.nanoTime();
  private boolean answerable;

  /** Sets {@code answerable} from the start for a search that reports no plan until it stops. */
  SolveLimits(SubproblemSettings settings, StopSignal end, boolean answerable) {
    this.settings = settings;
    this.end = end;
    this.answerable = answerable;
  }

  @Override
  public void accept(BoundsSnapshot snapshot) {
    answerable |= snapshot.objective().isPresent() && snapshot.bound().isPresent();
  }

  SearchLimits limits() {
    return new SearchLimits(settings.nodes(), settings.gap(), this::secondsLeft, end);
  }

  private double secondsLeft() {
    double left = settings.seconds() - (System.nanoTime() - start) / 1e9;
    return answerable ? left : Math.max(left, Double.MIN_NORMAL);
  }
}
