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
  /** Each group adds a cut to the master in each round, so their number must not grow with size. */
  private static final int MOST_GROUPS = 16;

  /** With fewer, a candidate cannot be abandoned before an eighth of its scenarios are solved. */
  private static final int FEWEST_GROUPS = 8;

  private static final int MANY_LINKS = 100;
  private static final int MOST_FINE_GROUPS = 500;

  /**
   * Returns the groups for a model. There are many where the master must close the gap of many
   * integers by rounding its own rows, since a sum of cuts is too dense to round well. A family
   * with its own first-stage structure gives its own number.
   */
  public static ScenarioGroups of(TwoStageModel model) {
    return new ScenarioGroups(model.scenarios(), Math.min(model.scenarios(), wanted(model)));
  }

  private static int wanted(TwoStageModel model) {
    if (model.structure().isPresent()) {
      return model.structure().get().groups();
    }
    if (model.hasIntegerRecourse() && model.nonBinaryLink().isEmpty()) {
      // Most candidates are abandoned here. Each costs the master a cut for every group, and wastes
      // about one group's scenarios. The sum of the two is least near the square root.
      int root = (int) Math.ceil(Math.sqrt(model.scenarios()));
      return Math.max(FEWEST_GROUPS, Math.min(root, MOST_GROUPS));
    }
    boolean fine =
        model.integerLinks().cardinality() >= MANY_LINKS
            && !model.hasIntegerRecourse()
            && !ImpliedBoundCuts.existIn(model);
    return fine ? MOST_FINE_GROUPS : MOST_GROUPS;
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
