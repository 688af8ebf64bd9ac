package dev.recourse.stochastic.work;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.tree.Limits;
import dev.recourse.stochastic.solve.Standing;
import dev.recourse.stochastic.task.Terms;
import java.util.function.Consumer;

/** The limits of a whole problem. Its time runs out only once there is something to answer with. */
final class Allowance implements Consumer<Standing> {
  private final Terms terms;
  private final StopSignal end;
  private final long start = System.nanoTime();
  private boolean answerable;

  /** Takes {@code answerable} as true from the start for a search that tells nothing as it goes. */
  Allowance(Terms terms, StopSignal end, boolean answerable) {
    this.terms = terms;
    this.end = end;
    this.answerable = answerable;
  }

  @Override
  public void accept(Standing standing) {
    answerable |= standing.objective().isPresent() && standing.bound().isPresent();
  }

  Limits limits() {
    return new Limits(terms.nodes(), terms.gap(), this::secondsLeft, end);
  }

  private double secondsLeft() {
    double left = terms.seconds() - (System.nanoTime() - start) / 1e9;
    return answerable ? left : Math.max(left, Double.MIN_NORMAL);
  }
}
