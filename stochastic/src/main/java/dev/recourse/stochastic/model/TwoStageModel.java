package dev.recourse.stochastic.model;

import dev.recourse.engine.lp.SparseVector;
import java.util.BitSet;

/**
 * A two-stage stochastic program: choose the first-stage variables, see a scenario, then choose the
 * rest. The objective is the first-stage cost plus the expected second-stage cost.
 *
 * @param distribution of entries that are not in the first stage
 */
public record TwoStageModel(Core core, Distribution distribution) {
  /** Returns the core's value for each random entry. */
  public double[] coreValues() {
    return distribution.entries().stream().mapToDouble(core::valueOf).toArray();
  }

  /** Returns the first-stage variables that appear in the second stage of some scenario. */
  public BitSet linkingVariables() {
    BitSet linking = new BitSet();
    for (int row = core.firstConstraints(); row < core.constraints().size(); row++) {
      SparseVector terms = core.constraints().get(row).terms();
      for (int entry = 0; entry < terms.size(); entry++) {
        linking.set(terms.index(entry));
      }
    }
    for (RandomEntry entry : distribution.entries()) {
      if (entry.kind() == RandomEntry.Kind.COEFFICIENT) {
        linking.set(entry.column());
      }
    }
    return linking.get(0, core.firstVariables());
  }
}
