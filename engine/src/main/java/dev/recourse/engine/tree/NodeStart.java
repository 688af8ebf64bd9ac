package dev.recourse.engine.tree;

import dev.recourse.engine.lp.Basis;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A basis of the tree's LP that stays of use while cuts come and go.
 *
 * @param own the states of the model's own columns and rows
 * @param atLower the cuts that are tight at their lower bound
 * @param atUpper those that are tight at their upper bound
 */
record NodeStart(Basis own, List<CutPool.Entry> atLower, List<CutPool.Entry> atUpper) {

  /** Takes a basis whose variables after the first {@code own} are these rows. */
  static NodeStart of(Basis basis, int own, IntFunction<CutPool.@Nullable Entry> cuts) {
    NodeStart start =
        new NodeStart(
            new Basis(own, basis::state, new float[0]), new ArrayList<>(), new ArrayList<>());
    for (int variable = own; variable < basis.variables(); variable++) {
      CutPool.Entry entry = cuts.apply(variable - own);
      if (entry != null && basis.state(variable) != Basis.State.BASIC) {
        (basis.state(variable) == Basis.State.AT_LOWER ? start.atLower : start.atUpper).add(entry);
      }
    }
    return start;
  }

  /** Returns the basis for an LP whose only cuts are the tight ones, in their order here. */
  Basis basis() {
    int lower = own.variables() + atLower.size();
    return new Basis(
        lower + atUpper.size(),
        variable ->
            variable < own.variables()
                ? own.state(variable)
                : variable < lower ? Basis.State.AT_LOWER : Basis.State.AT_UPPER,
        new float[0]);
  }
}
