package dev.recourse.engine.tree;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Strong branching for a {@link BranchingRule}: it chooses among ways to split a node by probing
 * the LP's value in both children of each.
 *
 * @param cutoff a child with this value is closed, so a higher one counts no more
 * @param score rates the values of two children, and must not fall as either rises
 */
public record StrongBranching(double cutoff, DoubleBinaryOperator score) {
  /**
   * A way to split a node in two.
   *
   * @param probes what stands for the children in a probe, which cannot enforce a pricer's rule by
   *     itself
   * @param promise orders the candidates before they are probed, the highest first
   */
  public record Disjunction(
      List<BranchingDecision> children, List<BranchingDecision> probes, double promise) {
    public Disjunction(List<BranchingDecision> children, double promise) {
      this(children, children, promise);
    }
  }

  public static List<Disjunction> mostPromising(int count, Stream<Disjunction> candidates) {
    return candidates
        .sorted(Comparator.comparingDouble(candidate -> -candidate.promise))
        .limit(count)
        .toList();
  }

  /** Returns the best candidate's children. It makes no probe that cannot change the choice. */
  public List<BranchingDecision> choose(
      List<Disjunction> candidates, ToDoubleFunction<BranchingDecision> probe) {
    return best(candidates, candidate -> Double.POSITIVE_INFINITY, probe);
  }

  /** Keeps the best few under a quick probe, and chooses by a thorough one, which is no higher. */
  public List<BranchingDecision> chooseInTwoStages(
      List<Disjunction> candidates,
      ToDoubleFunction<BranchingDecision> quick,
      int kept,
      ToDoubleFunction<BranchingDecision> thorough) {
    Stream<Disjunction> scored =
        candidates.stream()
            .map(
                candidate ->
                    new Disjunction(
                        candidate.children,
                        candidate.probes,
                        score.applyAsDouble(
                            value(candidate, 0, quick), value(candidate, 1, quick))));
    return best(mostPromising(kept, scored), Disjunction::promise, thorough);
  }

  private List<BranchingDecision> best(
      List<Disjunction> candidates,
      ToDoubleFunction<Disjunction> mostScore,
      ToDoubleFunction<BranchingDecision> probe) {
    Disjunction best = candidates.get(0);
    double bestScore = Double.NEGATIVE_INFINITY;
    double bothClosed = score.applyAsDouble(cutoff, cutoff);
    for (Disjunction candidate : candidates) {
      if (candidates.size() > 1
          && Math.min(bothClosed, mostScore.applyAsDouble(candidate)) > bestScore) {
        double first = value(candidate, 0, probe);
        boolean canWin = score.applyAsDouble(first, cutoff) > bestScore;
        double own = canWin ? score.applyAsDouble(first, value(candidate, 1, probe)) : bestScore;
        if (own > bestScore) {
          bestScore = own;
          best = candidate;
        }
      }
    }
    return best.children;
  }

  private double value(
      Disjunction candidate, int child, ToDoubleFunction<BranchingDecision> probe) {
    return Math.min(cutoff, probe.applyAsDouble(candidate.probes.get(child)));
  }
}
