package dev.recourse.stochastic.benders;

import dev.recourse.engine.tree.LpPoint;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.engine.tree.SeparationResult;
import dev.recourse.engine.tree.Separator;
import dev.recourse.stochastic.task.Strengthening;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;

/**
 * Asks for cuts of one strengthening at the root's own point. The rounds pause when they no longer
 * raise the bound, and there is another whenever other cuts have moved the point.
 */
final class StrengthenedCutRounds implements Separator {
  private static final int MOST_ROUNDS = 1000;

  /** Rounds have stalled when this many have raised the bound by less than the share below. */
  private static final int WINDOW = 5;

  private static final double LEAST_GAIN = 1e-4;

  /** Cuts by block are sparse, and go on paying down to this share. */
  private static final double LEAST_GAIN_BY_BLOCK = 2e-5;

  /** The usual cuts also come at nodes, so at the root they must close this share of the gap. */
  private static final double GAP_SHARE = 0.03;

  /** Under {@code WHILE_PAYING} rounds need this gap, and each few must close a share of it. */
  private static final double LEAST_GAP = 5e-3;

  private static final int PAYING_WINDOW = 2;
  private static final double PAYING_SHARE = 0.05;

  /** Rounds that have raised the bound by less than this share are not worth making at nodes. */
  private static final double PAID = 1e-3;

  /** When rounds are made. */
  enum Schedule {
    FROM_THE_START,
    /** For costly cuts, so that a run has a plan first. They leave the tree half of the time. */
    AFTER_HEURISTICS,
    /** The same for cuts by block, whose rounds go on for smaller gains. */
    BY_BLOCK,

    /**
     * After the heuristics too, and the rounds end for good once they close little of that plan's
     * gap.
     */
    WHILE_PAYING
  }

  private final StabilisedCuts cuts;
  private final Strengthening strengthening;
  private final Schedule schedule;
  private final DoubleSupplier secondsLeft;
  private final double secondsAllowed;

  /** The bound before each round. */
  private final List<Double> bounds = new ArrayList<>();

  /** Whether the last cuts came from these rounds, and not from another plugin. */
  private boolean justCut;

  private double pausedAt = Double.NEGATIVE_INFINITY;

  /** How far the last point cost more than the master said. */
  private double lastExcess;

  /** Whether one group has shown what the cuts can do, at a small part of a round's cost. */
  private boolean tried;

  private boolean givenUp;

  StrengthenedCutRounds(
      StabilisedCuts cuts,
      Strengthening strengthening,
      Schedule schedule,
      DoubleSupplier secondsLeft) {
    this.cuts = cuts;
    this.strengthening = strengthening;
    this.schedule = schedule;
    this.secondsLeft = secondsLeft;
    secondsAllowed = secondsLeft.getAsDouble();
  }

  @Override
  public String name() {
    return "split-rounds";
  }

  @Override
  public SeparationResult separate(LpPoint point, SearchContext search) {
    double bound = point.objective();
    double least =
        Math.max(
            (schedule == Schedule.BY_BLOCK ? LEAST_GAIN_BY_BLOCK : LEAST_GAIN) * Math.abs(bound),
            schedule == Schedule.FROM_THE_START ? GAP_SHARE * OpenGap.above(bound, search) : 0);
    if (!point.isRoot()
        || bounds.size() >= MOST_ROUNDS
        || bound <= pausedAt + least
        || !cuts.isFractional(point)
        || !isDue(point, search)) {
      return SeparationResult.SATISFIED;
    }
    if (schedule == Schedule.WHILE_PAYING && !tried) {
      tried = true;
      double needed = PAYING_SHARE * (search.cutoff() - bound);
      return cuts.gainOnOneGroup(point, strengthening, search, gain -> givenUp = gain < needed);
    }
    // The costly families search at random, so one empty round says little about the next.
    boolean exhausted = schedule == Schedule.FROM_THE_START && lastExcess <= least;
    if (justCut && (exhausted || gain(WINDOW, bound) <= least)) {
      justCut = false;
      pausedAt = bound;
      return SeparationResult.SATISFIED;
    }
    justCut = true;
    bounds.add(bound);
    return cuts.at(point, strengthening, search, cost -> lastExcess = cost - bound);
  }

  @Override
  public void restart() {
    pausedAt = Double.NEGATIVE_INFINITY;
  }

  /** Returns whether these rounds have raised the bound. */
  boolean havePaid() {
    return !bounds.isEmpty()
        && bounds.get(bounds.size() - 1) - bounds.get(0) > PAID * Math.abs(bounds.get(0));
  }

  private boolean isDue(LpPoint point, SearchContext search) {
    return schedule == Schedule.FROM_THE_START
        || (point.isAfterHeuristics()
            && secondsLeft.getAsDouble() >= secondsAllowed / 2
            && (schedule != Schedule.WHILE_PAYING || pays(point.objective(), search.cutoff())));
  }

  private boolean pays(double bound, double cutoff) {
    double gap = cutoff - bound;
    givenUp |= !bounds.isEmpty() && gain(PAYING_WINDOW, bound) < PAYING_SHARE * gap;
    return !givenUp && Double.isFinite(gap) && gap > LEAST_GAP * Math.abs(cutoff);
  }

  private double gain(int rounds, double bound) {
    int index = bounds.size() - rounds;
    return index < 0 ? Double.POSITIVE_INFINITY : bound - bounds.get(index);
  }
}
