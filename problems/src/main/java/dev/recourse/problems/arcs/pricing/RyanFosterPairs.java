package dev.recourse.problems.arcs.pricing;

import dev.recourse.engine.tree.BranchingDecision;
import dev.recourse.problems.arcs.streets.DeadheadWalks;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The branching decisions that two tasks share a vehicle or do not (Ryan and Foster, 1981). A route
 * may not repeat a task that a decision names. Checkpoints hold the names and tags.
 */
public final class RyanFosterPairs {
  private static final String TOGETHER = "together";
  private static final String APART = "apart";
  private static final String ONCE = "once";

  /** The tasks that are named. */
  final BitSet named = new BitSet();

  final List<int[]> together = new ArrayList<>();
  final List<int[]> apart = new ArrayList<>();

  public RyanFosterPairs(List<BranchingDecision> decisions) {
    for (BranchingDecision decision : decisions) {
      if (decision instanceof BranchingDecision.Rule rule) {
        rule.tag().forEach(named::set);
        if (!rule.name().equals(ONCE)) {
          (rule.name().equals(TOGETHER) ? together : apart)
              .add(new int[] {rule.tag().get(0), rule.tag().get(1)});
        }
      }
    }
  }

  /** Returns the decisions that two tasks share a vehicle, and that they do not. */
  public static List<BranchingDecision> either(int task, int other) {
    return List.of(
        new BranchingDecision.Rule(TOGETHER, List.of(task, other)),
        new BranchingDecision.Rule(APART, List.of(task, other)));
  }

  public static BranchingDecision once(int task) {
    return new BranchingDecision.Rule(ONCE, List.of(task));
  }

  public boolean allows(List<Integer> walk) {
    if (named.isEmpty()) {
      return true;
    }
    BitSet served = new BitSet();
    for (int step : walk) {
      if (DeadheadWalks.serves(step) && named.get(DeadheadWalks.street(step))) {
        if (served.get(DeadheadWalks.street(step))) {
          return false;
        }
        served.set(DeadheadWalks.street(step));
      }
    }
    return allows(served::get);
  }

  boolean allows(IntPredicate served) {
    for (int[] pair : together) {
      if (served.test(pair[0]) != served.test(pair[1])) {
        return false;
      }
    }
    for (int[] pair : apart) {
      if (served.test(pair[0]) && served.test(pair[1])) {
        return false;
      }
    }
    return true;
  }
}
