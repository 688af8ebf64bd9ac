package dev.recourse.stochastic.benders;

import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskResult;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * One pass over some of a candidate's groups. It cuts them into tasks as workers have room, sums
 * the results by group, and ends early once the candidate's bound reaches a ceiling. What it has
 * learnt by then stays with the candidate, so a later pass does only the rest.
 */
final class Evaluation {
  /** Hears of what an evaluation finds. */
  interface Findings {
    void groupDone(int group, double relaxed, double[] slope, OptionalDouble exact);

    /** Hears of an infeasible or unbounded scenario, which ends the evaluation. */
    void failed(SliceResult result);
  }

  /** The sums of a group's slices so far. */
  private static final class Sum {
    final double[] slope;
    int scenarios;
    double relaxed;
    double exact;
    boolean isExact = true;

    Sum(int variables) {
      slope = new double[variables];
    }
  }

  /** Completes when the evaluation ends. Cancelling it ends the evaluation. */
  final CompletableFuture<Candidate> done = new CompletableFuture<>();

  final Task.Kind kind;

  private final Candidate candidate;
  private final Groups groups;
  private final int variables;
  private final DoubleSupplier ceiling;
  private final Findings findings;
  private final Deque<Task.Slice> unsent = new ArrayDeque<>();
  private final Map<Integer, Sum> sums = new HashMap<>();
  private int unfinishedGroups;

  /**
   * Plans the pass.
   *
   * @param order the groups to evaluate
   * @param ceiling the recourse cost from which the candidate is of no interest
   */
  Evaluation(
      Task.Kind kind,
      Candidate candidate,
      Groups groups,
      IntStream order,
      int variables,
      DoubleSupplier ceiling,
      Findings findings) {
    this.kind = kind;
    this.candidate = candidate;
    this.groups = groups;
    this.variables = variables;
    this.ceiling = ceiling;
    this.findings = findings;
    order.forEach(
        group ->
            unsent.add(
                new Task.Slice(groups.first(group), groups.end(group), candidate.bound(group))));
    unfinishedGroups = unsent.size();
  }

  boolean hasUnsent() {
    return !unsent.isEmpty() && !done.isDone();
  }

  /** Returns how many scenarios are still to be sent. */
  int unsentScenarios() {
    return unsent.stream().mapToInt(Task.Slice::size).sum();
  }

  /** Returns whether the evaluation ended with groups left to do. */
  boolean wasAbandoned() {
    return unfinishedGroups > 0 && !candidate.isInfeasible();
  }

  /** Returns the next task, of about {@code scenarios} scenarios. */
  Task nextTask(int scenarios, boolean feasibilityOnly) {
    List<Task.Slice> slices = new ArrayList<>();
    Task.Slice head = unsent.element();
    if (head.size() > 2L * scenarios) {
      unsent.remove();
      unsent.push(new Task.Slice(head.first() + scenarios, head.end(), Double.POSITIVE_INFINITY));
      slices.add(new Task.Slice(head.first(), head.first() + scenarios, Double.POSITIVE_INFINITY));
    } else {
      int room = scenarios;
      do {
        slices.add(unsent.remove());
        room -= slices.get(slices.size() - 1).size();
      } while (!unsent.isEmpty() && unsent.element().size() <= 2L * room);
    }
    double limit = ceiling.getAsDouble();
    double allowance = Double.isInfinite(limit) ? limit : limit - candidate.bound();
    return new Task(kind, candidate.values, slices, allowance, feasibilityOnly);
  }

  /** Takes the result of one of its tasks. */
  void accept(Task task, TaskResult result) {
    for (int index = 0; index < result.slices().size(); index++) {
      SliceResult slice = result.slices().get(index);
      if (slice instanceof SliceResult.Value value) {
        add(task.slices().get(index), value);
      } else {
        if (slice instanceof SliceResult.Infeasible) {
          candidate.markInfeasible();
        }
        findings.failed(slice);
        done.complete(candidate);
        return;
      }
    }
    for (int index = task.slices().size() - 1; index >= result.slices().size(); index--) {
      unsent.push(task.slices().get(index));
    }
    if (unfinishedGroups == 0 || candidate.bound() >= ceiling.getAsDouble()) {
      done.complete(candidate);
    }
  }

  private void add(Task.Slice slice, SliceResult.Value value) {
    int group = groups.of(slice);
    Sum sum = sums.computeIfAbsent(group, unused -> new Sum(variables));
    sum.scenarios += slice.size();
    sum.relaxed += value.relaxed();
    sum.exact += value.exact().orElse(0);
    sum.isExact &= value.exact().isPresent();
    for (int entry = 0; entry < value.slope().size(); entry++) {
      sum.slope[value.slope().index(entry)] += value.slope().value(entry);
    }
    if (sum.scenarios == groups.end(group) - groups.first(group)) {
      sums.remove(group);
      unfinishedGroups--;
      OptionalDouble exact = sum.isExact ? OptionalDouble.of(sum.exact) : OptionalDouble.empty();
      // The findings can still see what the candidate lacked.
      findings.groupDone(group, sum.relaxed, sum.slope, exact);
      candidate.record(group, sum.relaxed, exact);
    }
  }
}
