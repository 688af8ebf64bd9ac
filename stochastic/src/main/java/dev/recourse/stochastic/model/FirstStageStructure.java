package dev.recourse.stochastic.model;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Plugin;
import dev.recourse.engine.tree.SearchContext;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/** What a family knows of its first stage beyond the core's rows, such as that it is a tour. */
public interface FirstStageStructure {
  /**
   * Returns the family's own lazy constraints, separators and heuristics for one search.
   *
   * @param model with the scenarios of that search
   * @param plans takes a feasible plan, has it costed, and keeps it if it is the best
   */
  List<Plugin> plugins(
      TwoStageModel model, Risk risk, BiConsumer<SparseVector, SearchContext> plans);

  /** Returns how many groups of scenarios get a cut each. Two suit cuts that are dense rows. */
  default int groups() {
    return 2;
  }

  /** Returns whether the core's rows have the right optimum without the lazy constraints. */
  default boolean isWritten() {
    return false;
  }

  /** Returns why values that satisfy the core's rows are not a plan, if they are not. */
  Optional<String> flaw(SparseVector plan);

  /** Returns the nodes at which a sample's search ends if the user has set no limit at all. */
  default long usualNodeLimit() {
    return Long.MAX_VALUE;
  }
}
