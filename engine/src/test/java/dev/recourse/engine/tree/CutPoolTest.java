package dev.recourse.engine.tree;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.engine.lp.SparseVector;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CutPoolTest {
  private static Cut atLeast(int lower) {
    return Cut.atLeast("floor", SparseVector.of(1), lower);
  }

  @Test
  void keepsOneCopyAndReturnsTheDeepestViolatedCuts() {
    CutPool pool = new CutPool(10, false);
    IntStream.of(1, 5, 3, 5, 4).forEach(lower -> pool.add(atLeast(lower)));
    assertThat(pool.counts()).containsEntry("floor", 4L);
    assertThat(pool.violated(entry -> 2, new double[0], 1e-9, 2).stream().map(entry -> entry.cut))
        .containsExactly(atLeast(5), atLeast(4));
  }

  @Test
  void aFullPoolForgetsTheCutsUnusedForLongest() {
    CutPool pool = new CutPool(4, false);
    for (int lower = 4; lower > 0; lower--) {
      pool.add(atLeast(lower));
      pool.advanceOneNode();
    }
    pool.markUsed(pool.violated(entry -> 0, new double[0], 1e-9, 1).get(0));
    pool.add(atLeast(9));
    pool.advanceOneNode();
    assertThat(pool.cuts()).containsExactlyInAnyOrder(atLeast(4), atLeast(9), atLeast(1));
  }
}
