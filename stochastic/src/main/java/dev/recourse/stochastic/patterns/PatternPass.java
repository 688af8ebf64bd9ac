package dev.recourse.stochastic.patterns;

import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.decomposition.ScenarioPass;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.recourse.RelaxedTask;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Strengthening;
import dev.recourse.stochastic.task.Task;
import java.util.List;

/**
 * Evaluates one pattern of each block on all the scenarios, and tells the tables. The blocks have
 * no link in common, so the patterns make up one candidate, which need not be a plan.
 */
final class PatternPass extends ScenarioPass {
  private final List<PatternBlock> blocks;
  private final int[] patterns;
  private final SparseVector candidate;
  private final double[] costs;
  private final double[][] slopes;
  private boolean feasible = true;

  PatternPass(TwoStageModel model, List<PatternBlock> blocks, int[] patterns) {
    super(
        new RelaxedTask(List.of(), Strengthening.NONE, blocks.size()),
        List.of(new Task.Slice(0, model.scenarios())));
    this.blocks = blocks;
    this.patterns = patterns;
    double[] values = new double[model.core().firstVariables()];
    for (PatternBlock block : blocks) {
      for (int bit = 0; bit < block.links().length; bit++) {
        values[block.links()[bit]] = patterns[block.number()] >> bit & 1;
      }
    }
    candidate = SparseVector.of(values);
    costs = new double[blocks.size()];
    slopes =
        blocks.stream().map(block -> new double[block.links().length]).toArray(double[][]::new);
  }

  /** Tells the tables what the pass has found, once it has ended. */
  void teach() {
    for (PatternBlock block : blocks) {
      int number = block.number();
      if (feasible && !block.table().isExact(patterns[number])) {
        block.table().learn(patterns[number], costs[number], slopes[number]);
      }
    }
  }

  @Override
  protected Task task(List<Task.Slice> slices, boolean feasibilityOnly) {
    return new Task(kind, candidate, slices, Double.POSITIVE_INFINITY, feasibilityOnly);
  }

  @Override
  protected void take(Task.Slice slice, SliceResult result) {
    if (result instanceof SliceResult.Infeasible proof) {
      feasible = false;
      ruleOut(proof);
    } else if (result instanceof SliceResult.Value value
        && value.blocks().size() == blocks.size()) {
      for (PatternBlock block : blocks) {
        SliceResult.Value own = value.blocks().get(block.number());
        costs[block.number()] += own.relaxed();
        for (int bit = 0; bit < block.links().length; bit++) {
          slopes[block.number()][bit] += own.slope().at(block.links()[bit]);
        }
      }
    } else {
      throw new NumericalFailure("a scenario gave no cost for each of its blocks");
    }
  }

  /** A simplex method finds its proof in one row of the tableau, and so within one block. */
  private void ruleOut(SliceResult.Infeasible proof) {
    PatternBlock block =
        blocks.stream()
            .filter(own -> own.holds(proof.slope()) && proof.margin() > 0)
            .findFirst()
            .orElseThrow(
                () ->
                    new NumericalFailure("an infeasible scenario came with no proof on one block"));
    int pattern = patterns[block.number()];
    block.table().forbidAbove(pattern, proof.margin(), block.own(proof.slope()::at));
    block.table().forbid(pattern);
  }
}
