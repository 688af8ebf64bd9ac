package dev.recourse.engine.tree;

/** Constraints that the LP lacks. An integral point is a solution once all of these accept it. */
public non-sealed interface LazyConstraint extends Plugin {
  SeparationResult check(LpPoint point, SearchContext search);
}
