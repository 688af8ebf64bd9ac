package dev.recourse.stochastic.dual;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The ways in which the first stage reaches the second: the rows of T (Ahmed, Tawarmalani and
 * Sahinidis, 2004). Integer recourse jumps in cost where one of them crosses a threshold, so a
 * branch on it isolates a jump that branches on single variables only close in on.
 */
final class TenderVariables {
  private TenderVariables() {}

  /**
   * Returns the distinct tenders, each with a largest entry of 1. A row whose T is random gives its
   * variables one by one, and so does a row of integers.
   */
  static List<SparseVector> of(TwoStageModel model) {
    CoreModel core = model.core();
    Set<SparseVector> tenders = new LinkedHashSet<>();
    BitSet random = new BitSet();
    for (RandomEntry entry : model.distribution().entries()) {
      if (entry.kind() == RandomEntry.Kind.COEFFICIENT && entry.column() < core.firstVariables()) {
        random.set(entry.row());
        tenders.add(SparseVector.EMPTY.with(entry.column(), 1));
      }
    }
    for (int row = core.firstConstraints(); row < core.constraints().size(); row++) {
      double[] terms = core.constraints().get(row).terms().dense(core.firstVariables());
      int[] variables =
          IntStream.range(0, terms.length).filter(variable -> terms[variable] != 0).toArray();
      if (random.get(row)
          || Arrays.stream(variables)
              .allMatch(variable -> core.variables().get(variable).integer())) {
        Arrays.stream(variables)
            .forEach(variable -> tenders.add(SparseVector.EMPTY.with(variable, 1)));
      } else {
        double largest =
            Arrays.stream(terms)
                .reduce(0, (most, term) -> Math.abs(term) > Math.abs(most) ? term : most);
        tenders.add(SparseVector.of(Arrays.stream(terms).map(term -> term / largest).toArray()));
      }
    }
    return List.copyOf(tenders);
  }
}
