package dev.recourse.problems.arcs.pricing;

import dev.recourse.engine.tree.Decision;
import dev.recourse.problems.arcs.streets.Walks;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The branching decisions on tasks (Ryan and Foster, 1981). A task that one names is served at most
 * once by a route. Checkpoints hold their names and tags.
 */
public final class Pairs {
  private static final String TOGETHER = "together";
  private static final String APART = "apart";
  private static final String ONCE = "once";

  /** The tasks that are named. */
  final BitSet named = new BitSet();

  final List<int[]> together = new ArrayList<>();
  final List<int[]> apart = new ArrayList<>();

  public Pairs(List<Decision> decisions) {
    for (Decision decision : decisions) {
      if (decision instanceof Decision.Rule rule) {
        rule.tag().forEach(named::set);
        if (!rule.name().equals(ONCE)) {
          (rule.name().equals(TOGETHER) ? together : apart)
              .add(new int[] {rule.tag().get(0), rule.tag().get(1)});
        }
      }
    }
  }

  /** Returns the decisions that two tasks share a vehicle, and that they do not. */
  public static List<Decision> either(int task, int other) {
    return List.of(
        new Decision.Rule(TOGETHER, List.of(task, other)),
        new Decision.Rule(APART, List.of(task, other)));
  }

  public static Decision once(int task) {
    return new Decision.Rule(ONCE, List.of(task));
  }

  public boolean allows(List<Integer> walk) {
    if (named.isEmpty()) {
      return true;
    }
    BitSet served = new BitSet();
    for (int step : walk) {
      if (Walks.serves(step) && named.get(Walks.street(step))) {
        if (served.get(Walks.street(step))) {
          return false;
        }
        served.set(Walks.street(step));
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
