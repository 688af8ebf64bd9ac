package dev.recourse.stochastic.recourse;

import dev.recourse.engine.lp.Basis;
import dev.recourse.engine.lp.LpSolver;

/**
 * Chooses the basis that a scenario's LP starts from: the one that it ended with last time, or the
 * one that its neighbour has just left in the solver.
 *
 * <p>The first is nearer when the candidate has hardly moved and the scenarios differ much, and the
 * second otherwise. The choice goes by the counted work of recent solves. The loser is tried again
 * now and then, since candidates move less as a run converges.
 */
final class StartChoice {
  /**
   * Loading and saving a basis costs this much for each variable, so quicker solves cannot gain.
   */
  private static final int WORK_PER_VARIABLE = 50;

  /** A trial of the loser may waste one part in this many of the work. */
  private static final int WORK_PER_TRIAL = 30;

  /** A trial counts as wasting at least this share of a solve, so that equals do not take turns. */
  private static final double LEAST_WASTE = 0.2;

  /**
   * While their own bases lose by more than this factor, only some scenarios keep one for trials.
   */
  private static final double CLEAR_LOSS = 1.5;

  /** One scenario in this many keeps its basis whichever start wins. */
  private static final int KEPT_FOR_TRIALS = 8;

  /** The weight of the latest solve. Scenarios differ too much for one to decide. */
  private static final double LATEST = 0.25;

  /** A trial counts for much, since what was known before it is old. */
  private static final double TRIAL_WEIGHT = 0.75;

  /** Beside a solve of this many times the overhead, saving a basis costs about 1%. */
  private static final int NEGLIGIBLE_SAVING = 8;

  private final LpSolver lp;
  private final ScenarioBases bases;

  /** The mean work of recent solves from each start, or NaN before the first. */
  private double fromOwn = Double.NaN;

  private double fromNeighbour = Double.NaN;
  private long sinceTrial;
  private long workBefore;
  private int lastScenario = -1;
  private boolean startedFromOwn;
  private boolean isTrial;

  /** The size of the solver's bases when it was last asked. */
  private int variables;

  /** The rows and columns that its model had then, or -1 if it has never been asked. */
  private int sizeWhenAsked = -1;

  StartChoice(LpSolver lp, ScenarioBases bases) {
    this.lp = lp;
    this.bases = bases;
  }

  /** Gives the solver the start for a scenario that has just been loaded. */
  void beforeSolve(int scenario) {
    workBefore = lp.work();
    Basis own = scenario != lastScenario && couldGain() ? bases.of(scenario) : null;
    int size = lp.model().rows() + lp.model().columns();
    if (own != null && (own.variables() != variables || size != sizeWhenAsked)) {
      // It may come from a worker that reduces the LP in another way.
      variables = lp.basis().variables();
      sizeWhenAsked = size;
      own = own.variables() == variables ? own : null;
    }
    double waste = Math.max(Math.abs(fromOwn - fromNeighbour), LEAST_WASTE * fromNeighbour);
    boolean ownWins = !(fromOwn >= fromNeighbour);
    // Only the cost of their own bases drifts much, so only they are tried more often than they
    // earn.
    isTrial =
        own != null
            && sinceTrial >= WORK_PER_TRIAL * (ownWins ? waste : LEAST_WASTE * fromNeighbour);
    sinceTrial = isTrial ? 0 : sinceTrial;
    startedFromOwn = own != null && ownWins != isTrial;
    if (own != null && startedFromOwn) {
      lp.setBasis(own);
    }
  }

  /** Learns from the solve, and keeps its basis if that is likely to be used. */
  void afterSolve(int scenario) {
    long work = lp.work() - workBefore;
    sinceTrial += work;
    if (startedFromOwn) {
      // Much of what a change of basis costs is in memory traffic, which is not counted.
      fromOwn = mean(fromOwn, work + (long) (overhead() / 2));
    } else if (lastScenario >= 0 && scenario != lastScenario) {
      fromNeighbour = mean(fromNeighbour, work);
    }
    lastScenario = scenario;
    if (couldGain()) {
      boolean keeps =
          !(fromOwn > CLEAR_LOSS * fromNeighbour)
              || fromNeighbour > NEGLIGIBLE_SAVING * overhead()
              || scenario % KEPT_FOR_TRIALS == 0;
      bases.set(scenario, keeps ? lp.basis() : null);
      bases.expectedGain = Double.isNaN(fromOwn) ? fromNeighbour / 2 : fromNeighbour - fromOwn;
    }
  }

  private boolean couldGain() {
    return bases.hasBudget && !(fromNeighbour < overhead());
  }

  private double overhead() {
    return (double) WORK_PER_VARIABLE * (lp.model().rows() + lp.model().columns());
  }

  private double mean(double earlier, long latest) {
    return Double.isNaN(earlier)
        ? latest
        : earlier + (isTrial ? TRIAL_WEIGHT : LATEST) * (latest - earlier);
  }
}
