package dev.recourse.stochastic.decomposition;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskKind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * A pass over some of a candidate's groups. It sums the results by group, and ends early once the
 * candidate's bound reaches a ceiling. What it has learnt by then stays with the candidate, so a
 * later pass does only the rest.
 */
public final class CandidateEvaluation extends ScenarioPass {
  /** Hears of what an evaluation finds. */
  public interface Listener {
    /** For a caller that reads all it needs from the candidate afterwards. */
    Listener NONE = new Listener() {};

    default void groupDone(int group, double relaxed, double[] slope, OptionalDouble exact) {}

    /** Hears of a group's cut on each of its blocks, before it hears that the group is done. */
    default void blocksDone(int group, double[] relaxed, double[][] slopes) {}

    /** Hears of an infeasible or unbounded scenario, which ends the evaluation. */
    default void failed(SliceResult result) {}
  }

  /** The sums of a group's slices so far. */
  private static final class Sum {
    final double[] slope;
    int scenarios;
    double relaxed;
    double exact;
    boolean isExact = true;

    /** By block. They count only if every slice came with its blocks. */
    final double[] blockValues;

    final double[][] blockSlopes;
    boolean hasBlocks;

    Sum(int variables, int blocks) {
      slope = new double[variables];
      blockValues = new double[blocks];
      blockSlopes = new double[blocks][variables];
      hasBlocks = blocks > 0;
    }

    void add(int size, SliceResult.Value value) {
      scenarios += size;
      relaxed += value.relaxed();
      exact += value.exact().orElse(0);
      isExact &= value.exact().isPresent();
      addTo(slope, value.slope());
      hasBlocks &= value.blocks().size() == blockValues.length;
      for (int block = 0; hasBlocks && block < blockValues.length; block++) {
        blockValues[block] += value.blocks().get(block).relaxed();
        addTo(blockSlopes[block], value.blocks().get(block).slope());
      }
    }

    private static void addTo(double[] sum, SparseVector terms) {
      for (int entry = 0; entry < terms.size(); entry++) {
        sum[terms.index(entry)] += terms.value(entry);
      }
    }
  }

  private final ScenarioGroups groups;
  private final int variables;
  private final Candidate candidate;
  private final DoubleSupplier ceiling;
  private final Listener listener;
  private final Map<Integer, Sum> sums = new HashMap<>();

  /**
   * Plans the pass.
   *
   * @param order the groups to evaluate
   * @param ceiling the recourse cost from which the candidate is of no interest
   */
  public CandidateEvaluation(
      ModelViews views,
      TaskKind kind,
      Candidate candidate,
      IntStream order,
      DoubleSupplier ceiling,
      Listener listener) {
    super(kind, order.mapToObj(group -> slice(views.groups(), group, candidate)).toList());
    groups = views.groups();
    variables = views.model().core().firstVariables();
    this.candidate = candidate;
    this.ceiling = ceiling;
    this.listener = listener;
  }

  /** Plans a pass over every group, whatever the candidate costs. */
  public static CandidateEvaluation whole(
      ModelViews views, TaskKind kind, Candidate candidate, Listener listener) {
    return new CandidateEvaluation(
        views, kind, candidate, views.groups().from(0), () -> Double.POSITIVE_INFINITY, listener);
  }

  private static Task.Slice slice(ScenarioGroups groups, int group, Candidate candidate) {
    return new Task.Slice(groups.first(group), groups.end(group), candidate.bound(group));
  }

  @Override
  protected Task task(List<Task.Slice> slices, boolean feasibilityOnly) {
    double limit = ceiling.getAsDouble();
    double allowance = Double.isInfinite(limit) ? limit : limit - candidate.bound();
    return new Task(kind, candidate.values, slices, allowance, feasibilityOnly);
  }

  @Override
  protected int mostSlices() {
    return Task.MOST_NUMBERS / (1 + variables) / (1 + groups.blocks());
  }

  @Override
  protected void take(Task.Slice slice, SliceResult result) {
    if (result instanceof SliceResult.Value value) {
      add(slice, value);
      return;
    }
    if (result instanceof SliceResult.Infeasible) {
      candidate.markInfeasible();
    }
    listener.failed(result);
  }

  @Override
  protected boolean hasHeardEnough() {
    return candidate.bound() >= ceiling.getAsDouble();
  }

  private void add(Task.Slice slice, SliceResult.Value value) {
    int group = groups.of(slice);
    Sum sum = sums.computeIfAbsent(group, unused -> new Sum(variables, groups.blocks()));
    sum.add(slice.size(), value);
    if (sum.scenarios == groups.end(group) - groups.first(group)) {
      sums.remove(group);
      OptionalDouble exact = sum.isExact ? OptionalDouble.of(sum.exact) : OptionalDouble.empty();
      if (sum.hasBlocks) {
        listener.blocksDone(group, sum.blockValues, sum.blockSlopes);
      }
      // The listener comes first, since it asks whether the candidate already had this group.
      listener.groupDone(group, sum.relaxed, sum.slope, exact);
      candidate.record(group, sum.relaxed, exact);
    }
  }
}
