package dev.recourse.problems.plans;

import dev.recourse.engine.lp.SparseVector;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A first stage whose plans are one route. */
public interface RouteStops {
  /** Returns the places that a plan visits, in order. */
  List<String> stops(SparseVector plan);

  /** Returns whether the route goes back to the first of its stops. */
  default boolean isClosed() {
    return false;
  }

  /** Returns numbers that describe a plan, such as its length, by their names in a result. */
  default Map<String, Double> figures(SparseVector plan) {
    return Map.of();
  }

  /** Returns whether a plan's CSV lists its stops, and not its variables. */
  default boolean listsStops() {
    return false;
  }

  /**
   * Returns the plan that visits these places in order, if the family can tell and there is one.
   */
  default Optional<SparseVector> planOf(List<String> stops) {
    return Optional.empty();
  }
}
