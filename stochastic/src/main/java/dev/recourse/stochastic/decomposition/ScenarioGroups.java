package dev.recourse.stochastic.decomposition;

import dev.recourse.stochastic.model.CouplingRows;
import dev.recourse.stochastic.model.RecourseBlocks;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.recourse.ImpliedBoundCuts;
import dev.recourse.stochastic.task.Task;
import java.util.stream.IntStream;

/**
 * The scenarios, split into ranges of nearly equal length. The split depends on the model alone.
 *
 * @param count the number of groups
 * @param blocks how many independent blocks of the recourse get cuts of their own, or 0
 */
public record ScenarioGroups(int scenarios, int count, int blocks) {
  /** Each group adds a cut to the master in each round, so their number must not grow with size. */
  private static final int MOST_GROUPS = 16;

  /** With fewer, a candidate cannot be abandoned before an eighth of its scenarios are solved. */
  private static final int FEWEST_GROUPS = 8;

  /** A cut by block has few terms, so a round can afford this many of them. */
  private static final int CUTS_BY_BLOCK = 64;

  /** A tree solves the master's LP far more often than it asks for cuts, so it wants fewer. */
  private static final int CUTS_BY_BLOCK_IN_TREE = 8;

  /**
   * Further blocks are merged, which leaves a continuous first stage two groups to stop a round
   * after.
   */
  private static final int MOST_BLOCKS = 32;

  /** Rows within a merged block stay in force, so fewer blocks give a tighter relaxation. */
  private static final int MOST_COUPLED_BLOCKS = 12;

  /** With fewer integer links than this, a cut on all of them is still sparse enough. */
  private static final int MANY_LINKS = 100;

  private static final int MOST_FINE_GROUPS = 500;

  /**
   * Returns the groups for a model. There are many where the master must close the gap of many
   * integers by rounding its own rows, since a sum of cuts is too dense to round well. A family
   * with its own first-stage structure gives its own number.
   */
  public static ScenarioGroups of(TwoStageModel model) {
    int scenarios = model.scenarios();
    int blocks = blocksOf(model);
    if (blocks == 0) {
      return new ScenarioGroups(scenarios, Math.min(scenarios, wanted(model)), 0);
    }
    int cuts = model.isFirstStageContinuous() ? CUTS_BY_BLOCK : CUTS_BY_BLOCK_IN_TREE;
    int wanted = Math.max(1, Math.min(scenarios, Math.min(MOST_GROUPS, cuts / blocks)));
    return IntStream.concat(
            IntStream.iterate(wanted, count -> count > 0, count -> count - 1),
            IntStream.rangeClosed(wanted + 1, scenarios))
        .filter(count -> !isCountWithoutBlocks(count * (blocks + 1), scenarios))
        .mapToObj(count -> new ScenarioGroups(scenarios, count, blocks))
        .findFirst()
        .orElse(new ScenarioGroups(scenarios, scenarios, 0));
  }

  /**
   * Returns the groups of a saved master with so many θ, whatever the rule for their count is now.
   * Its cuts hold for no others.
   */
  static ScenarioGroups saved(TwoStageModel model, int thetas) {
    int scenarios = model.scenarios();
    int blocks = isCountWithoutBlocks(thetas, scenarios) ? 0 : blocksOf(model);
    int count = thetas / (blocks + 1);
    return count > 0 && count <= scenarios && count * (blocks + 1) == thetas
        ? new ScenarioGroups(scenarios, count, blocks)
        : of(model);
  }

  /** A checkpoint holds only the number of θ, so a master with blocks never has one of these. */
  private static boolean isCountWithoutBlocks(int thetas, int scenarios) {
    return thetas == Math.min(scenarios, MOST_GROUPS)
        || thetas == Math.min(scenarios, MOST_FINE_GROUPS);
  }

  /**
   * Checkpoints depend on this number, on how {@link RecourseBlocks} merges blocks, and on which
   * {@link CouplingRows} are left out.
   */
  private static int blocksOf(TwoStageModel model) {
    if (model.hasIntegerRecourse() || model.oracle().isPresent() || model.structure().isPresent()) {
      return 0;
    }
    int fitInMessage = Task.MOST_NUMBERS / (1 + model.core().firstVariables()) - 1;
    int blocks = Math.min(new RecourseBlocks(model).count(), Math.min(MOST_BLOCKS, fitInMessage));
    if (blocks == 1 && model.integerLinks().cardinality() >= MANY_LINKS) {
      blocks =
          Math.min(CouplingRows.blocksWithout(model), Math.min(MOST_COUPLED_BLOCKS, fitInMessage));
    }
    return blocks > 1 ? blocks : 0;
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

  /** Returns whether there are so many that the master's own cuts do the rounding. */
  public boolean areFine() {
    return count > MOST_GROUPS;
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
