package dev.recourse.stochastic.benders;

import dev.recourse.engine.tree.Point;
import dev.recourse.engine.tree.Search;
import dev.recourse.engine.tree.Separator;
import dev.recourse.engine.tree.Verdict;
import dev.recourse.stochastic.task.Strengthening;

/**
 * Asks for cuts at the fractional points of nodes below the root, within a share of the time. Where
 * the scenarios are quick beside the master's LP, that is at every node.
 */
final class NodeRounds implements Separator {
  private static final int MOST_ROUNDS = 2;
  private static final double TIME_SHARE = 0.5;

  private final StabilisedCuts cuts;
  private final Strengthening strengthening;
  private final long start = System.nanoTime();

  /** The time that nodes have waited for these rounds. */
  private long spent;

  NodeRounds(StabilisedCuts cuts, Strengthening strengthening) {
    this.cuts = cuts;
    this.strengthening = strengthening;
  }

  @Override
  public String name() {
    return "node-rounds";
  }

  @Override
  public Verdict separate(Point point, Search search) {
    long now = System.nanoTime();
    if (point.isRoot()
        || point.round() >= MOST_ROUNDS
        || spent > TIME_SHARE * (now - start)
        || !cuts.isFractional(point)) {
      return Verdict.SATISFIED;
    }
    return cuts.at(point, strengthening, search, cost -> spent += System.nanoTime() - now);
  }
}
