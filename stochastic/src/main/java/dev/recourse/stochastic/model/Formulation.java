package dev.recourse.stochastic.model;

import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Limits;
import dev.recourse.engine.tree.NodeOrder;
import dev.recourse.engine.tree.Plugin;
import dev.recourse.engine.tree.Search;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/**
 * A problem with nothing random whose family brings its own LP and plugins. The model's core only
 * names the parts of a plan, and the plugins offer their solutions in those terms.
 */
public interface Formulation extends Routes {
  /**
   * What one search needs.
   *
   * @param lp its own rows and columns, to which a pricer adds
   * @param otherCuts counts by family that the cut pool does not have
   */
  record Setup(
      LpModel lp,
      BitSet integers,
      List<? extends Plugin> plugins,
      NodeOrder order,
      Supplier<Map<String, Long>> otherCuts) {}

  /** Returns a few words on the problem and its size. */
  String describe();

  Setup setUp(Limits limits);

  @Override
  default List<Plugin> plugins(
      TwoStageModel model, Risk risk, BiConsumer<SparseVector, Search> plans) {
    return List.of();
  }

  @Override
  default int groups() {
    return 1;
  }

  @Override
  default boolean isWritten() {
    return false;
  }

  @Override
  default Optional<String> flaw(SparseVector plan) {
    return Optional.of("nothing in this problem is random");
  }
}
