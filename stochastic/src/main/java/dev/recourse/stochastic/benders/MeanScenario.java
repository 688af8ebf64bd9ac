package dev.recourse.stochastic.benders;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.RecourseBlocks;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Keeps the mean scenario inside the master (partial decomposition; Crainic, Hewitt, Maggioni and
 * Rei, 2021), so that general cuts and heuristics see the recourse's rows. Where costs and recourse
 * matrix are not random, the mean of the scenarios' solutions satisfies the mean's rows, and costs
 * what the θ sum to. Its columns follow all the master's own.
 */
final class MeanScenario {
  /** Finding the means reads each scenario's values, and this many take a tenth of a second. */
  private static final long MOST_NUMBERS = 20_000_000;

  /** With more variables and rows than this, each node would take as long as a round of cuts. */
  private static final int LARGEST = 5000;

  private MeanScenario() {}

  /** Returns whether the mean gives a valid bound. */
  private static boolean isValidFor(TwoStageModel model) {
    List<RandomEntry> entries = model.distribution().entries();
    return model.oracle().isEmpty()
        && model.structure().isEmpty()
        && model.hasFixedRecourse()
        && entries.stream()
            .allMatch(
                entry ->
                    entry.kind() == RandomEntry.Kind.RIGHT_SIDE
                        || entry.kind() == RandomEntry.Kind.COEFFICIENT)
        && (long) entries.size() * model.scenarios() <= MOST_NUMBERS;
  }

  /**
   * Returns whether integers reach the recourse only through continuous links, as set-ups do
   * through quantities. No scenario then sees them, so only the master can cut on both stages'
   * rows.
   */
  static boolean pays(TwoStageModel model) {
    return !model.isFirstStageContinuous()
        && model.integerLinks().isEmpty()
        && !model.linkingVariables().isEmpty()
        && model.secondStageSize() <= LARGEST
        && isValidFor(model);
  }

  static void addTo(MasterProblem master, TwoStageModel model) {
    CoreModel mean = meanOf(model);
    int first = mean.firstVariables();
    int offset = master.lp.columns() - first;
    RecourseBlocks parts = new RecourseBlocks(model);
    int blocks = master.blocks() > 0 && parts.count() >= master.blocks() ? master.blocks() : 0;
    int[] blockOf = parts.ofColumns(Math.max(1, blocks));
    List<SparseVector.Builder> costs = new ArrayList<>();
    for (int block = 0; block < Math.max(1, blocks); block++) {
      costs.add(new SparseVector.Builder());
      for (int group = 0; group < master.groups(); group++) {
        costs
            .get(block)
            .add(first + (blocks == 0 ? group : master.theta(group, block)), 1.0 / master.groups());
      }
    }
    for (Variable variable : mean.variables().subList(first, mean.variables().size())) {
      int column = master.lp.addColumn(0, variable.least(), variable.most());
      costs
          .get(blockOf[column - offset - first])
          .add(column, -mean.sense().orient(variable.cost()));
    }
    for (Constraint row :
        mean.constraints().subList(mean.firstConstraints(), mean.constraints().size())) {
      master.lp.addRow(
          row.shifted(row.name(), first, offset).terms(),
          row.lowerAt(row.rightSide()),
          row.upperAt(row.rightSide()));
    }
    costs.forEach(cost -> master.lp.addRow(cost.build(), 0, Double.POSITIVE_INFINITY));
  }

  /** The means are over the listed scenarios, which may be a sample. */
  private static CoreModel meanOf(TwoStageModel model) {
    double[] coreValues = model.coreValues();
    double[] values = new double[coreValues.length];
    double[] sums = new double[values.length];
    for (int scenario = 0, end = model.scenarios(); scenario < end; scenario++) {
      System.arraycopy(coreValues, 0, values, 0, values.length);
      double probability = model.distribution().apply(scenario, values);
      for (int entry = 0; entry < sums.length; entry++) {
        sums[entry] += probability * values[entry];
      }
    }
    Map<RandomEntry, Double> means = new HashMap<>();
    for (int entry = 0; entry < sums.length; entry++) {
      means.put(model.distribution().entries().get(entry), sums[entry]);
    }
    return model.core().with(means);
  }
}
