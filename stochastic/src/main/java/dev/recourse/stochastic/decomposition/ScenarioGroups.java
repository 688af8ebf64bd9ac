package dev.recourse.stochastic.decomposition;

import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.recourse.ImpliedBoundCuts;
import dev.recourse.stochastic.task.Task;
import java.util.stream.IntStream;

/**
 * The scenarios, split into ranges of nearly equal length. The split depends on the model alone.
 *
 * @param count the number of groups
 */
public record ScenarioGroups(int scenarios, int count) {
  private static final int MOST_GROUPS = 16;

  /**
   * Binary plans with some dozens of scenarios are limited by the master, whose LP gains a cut for
   * each group and candidate. With fewer scenarios or more, it pays to abandon a candidate early.
   */
  private static final int COARSE_GROUPS = 8;

  private static final int COARSE_FROM = 40;
  private static final int COARSE_TO = 128;
  private static final int MANY_LINKS = 100;
  private static final int MOST_FINE_GROUPS = 500;

  /**
   * Returns the groups for a model. There are many where the master must close the gap of many
   * integers by rounding its own rows, since a sum of cuts is too dense to round well. A family
   * with its own first-stage structure gives its own number.
   */
  public static ScenarioGroups of(TwoStageModel model) {
    if (model.structure().isPresent()) {
      return new ScenarioGroups(
          model.scenarios(), Math.min(model.scenarios(), model.structure().get().groups()));
    }
    if (model.hasIntegerRecourse()
        && model.nonBinaryLink().isEmpty()
        && model.scenarios() >= COARSE_FROM
        && model.scenarios() <= COARSE_TO) {
      return new ScenarioGroups(model.scenarios(), COARSE_GROUPS);
    }
    boolean fine =
        model.integerLinks().cardinality() >= MANY_LINKS
            && !model.hasIntegerRecourse()
            && !ImpliedBoundCuts.existIn(model);
    return new ScenarioGroups(
        model.scenarios(), Math.min(model.scenarios(), fine ? MOST_FINE_GROUPS : MOST_GROUPS));
  }

  /** Returns every group, starting from one and going round. */
  public IntStream from(int start) {
    return IntStream.range(0, count).map(offset -> (start + offset) % count);
  }

  public int first(int group) {
    return (int) ((long) scenarios * group / count);
  }

  /** Returns the group that a slice is in. */
  public int of(Task.Slice slice) {
    return (int) (((slice.first() + 1L) * count - 1) / scenarios);
  }

  public int end(int group) {
    return first(group + 1);
  }
}
