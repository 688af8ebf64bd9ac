package dev.recourse.stochastic.model;

import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.NodeOrder;
import dev.recourse.engine.tree.Plugin;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.engine.tree.SearchLimits;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/**
 * A problem whose family brings its own LP and plugins. The model's core only names the parts of a
 * plan, and the plugins offer their solutions in those terms.
 */
public interface Formulation extends FirstStageStructure {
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

  /**
   * Plans that are made without scenarios.
   *
   * @param bound proven: no plan costs less in any scenario
   */
  record Shortlist(List<SparseVector> plans, double bound) {}

  /** Returns a few words on the problem and its size. */
  String describe();

  /** Returns the name of its method. */
  String method();

  /** Returns the unit, a power of two, in which its search counts costs. */
  double costUnit();

  /** Sets up a search that may use so many threads. */
  Setup setUp(SearchLimits limits, int threads);

  /** Returns why there is no plan, where that shows without a search. */
  default Optional<String> whyInfeasible() {
    return Optional.empty();
  }

  /** Returns why values within the core's bounds are no plan for a search to start from. */
  default Optional<String> whyNoStart(SparseVector plan) {
    return Optional.of("this kind of problem cannot start from a plan");
  }

  /** Returns what a plan costs beyond the core's objective, if nothing is random. */
  default double costBeyondCore(SparseVector plan) {
    return 0;
  }

  /** Returns the plans to choose from, if the model has random entries. */
  default Shortlist shortlist(SearchLimits limits) {
    return new Shortlist(List.of(), Double.NEGATIVE_INFINITY);
  }

  @Override
  default List<Plugin> plugins(
      TwoStageModel model, Risk risk, BiConsumer<SparseVector, SearchContext> plans) {
    return List.of();
  }

  @Override
  default int groups() {
    return 1;
  }

  @Override
  default Optional<String> flaw(SparseVector plan) {
    return Optional.of("nothing in this problem is random");
  }
}
