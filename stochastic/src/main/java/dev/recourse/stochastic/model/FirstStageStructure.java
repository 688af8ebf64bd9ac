package dev.recourse.stochastic.model;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Plugin;
import dev.recourse.engine.tree.SearchContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/** What a family whose plans are routes knows of its first stage, beyond the core's rows. */
public interface FirstStageStructure {
  /**
   * Returns the family's own lazy constraints, separators and heuristics for one search.
   *
   * @param model with the scenarios of that search
   * @param plans takes a feasible plan, has it costed, and keeps it if it is the best
   */
  List<Plugin> plugins(
      TwoStageModel model, Risk risk, BiConsumer<SparseVector, SearchContext> plans);

  /**
   * Returns into how many groups the scenarios go. Few suit a recourse whose cuts are dense rows.
   */
  int groups();

  /** Returns whether the core's rows have the right optimum without the lazy constraints. */
  boolean isWritten();

  /** Returns why values that satisfy the core's rows are no route, if they are not. */
  Optional<String> flaw(SparseVector plan);

  /** Returns the places that a plan visits, in order. */
  List<String> stops(SparseVector plan);

  /** Returns whether a route goes back to the first of its stops. */
  default boolean isClosed() {
    return false;
  }

  /** Returns numbers that describe a plan, such as its length, by their names in a result. */
  default Map<String, Double> figures(SparseVector plan) {
    return Map.of();
  }

  /**
   * Returns further such numbers, from the first {@code count} of the scenarios that the plan was
   * costed in.
   */
  default Map<String, Double> figures(SparseVector plan, Distribution scenarios, int count) {
    return Map.of();
  }

  /** Returns what each vehicle does, if plans are for a fleet. */
  default Optional<List<Trip>> trips(SparseVector plan) {
    return Optional.empty();
  }

  /**
   * Returns the plan that visits these places in order, if the family can tell and there is one.
   */
  default Optional<SparseVector> planOf(List<String> stops) {
    return Optional.empty();
  }

  /** Returns the nodes at which a sample's search ends if the user has set no limit at all. */
  default long usualNodeLimit() {
    return Long.MAX_VALUE;
  }
}
