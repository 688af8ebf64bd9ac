package dev.recourse.engine.tree;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.engine.tree.StrongBranching.Disjunction;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StrongBranchingTest {
  private static final int COUNT = 8;

  /** The children of candidate k fix the columns 2k and 2k + 1. */
  private static final List<Disjunction> CANDIDATES =
      IntStream.range(0, COUNT)
          .mapToObj(
              k ->
                  new Disjunction(
                      List.of(
                          new BranchingDecision.Bounds(2 * k, 0, 0),
                          new BranchingDecision.Bounds(2 * k + 1, 0, 0)),
                      0))
          .toList();

  private int probes;

  private ToDoubleFunction<BranchingDecision> probe(double[] values) {
    return child -> {
      probes++;
      return values[((BranchingDecision.Bounds) child).column()];
    };
  }

  private static double score(List<BranchingDecision> children, double[] values, double cutoff) {
    return children.stream()
        .mapToDouble(child -> Math.min(cutoff, values[((BranchingDecision.Bounds) child).column()]))
        .reduce(1, (one, other) -> one * other);
  }

  @ParameterizedTest
  @ValueSource(doubles = {8, Double.POSITIVE_INFINITY})
  void choosesAsWellAsProbingEveryChild(double cutoff) {
    Random random = new Random(1);
    StrongBranching branching = new StrongBranching(cutoff, (one, other) -> one * other);
    for (int trial = 0; trial < 200; trial++) {
      double[] values = random.doubles(2 * COUNT, 1, 10).toArray();
      double[] higher = Arrays.stream(values).map(value -> value + random.nextDouble(2)).toArray();
      double best =
          CANDIDATES.stream()
              .mapToDouble(candidate -> score(candidate.children(), values, cutoff))
              .max()
              .orElseThrow();

      assertThat(score(branching.choose(CANDIDATES, probe(values)), values, cutoff))
          .isEqualTo(best);
      assertThat(
              score(
                  branching.chooseInTwoStages(CANDIDATES, probe(higher), COUNT, probe(values)),
                  values,
                  cutoff))
          .isEqualTo(best);
    }
  }

  @Test
  void stopsProbingOnceBothChildrenOfACandidateAreClosed() {
    double[] values = new double[2 * COUNT];
    Arrays.fill(values, Double.POSITIVE_INFINITY);
    values[0] = 1;

    assertThat(
            new StrongBranching(8, (one, other) -> one * other).choose(CANDIDATES, probe(values)))
        .isEqualTo(CANDIDATES.get(1).children());
    assertThat(probes).isEqualTo(4);
  }
}
