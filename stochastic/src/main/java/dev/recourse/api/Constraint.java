package dev.recourse.api;

/** A comparison of two expressions, for {@link Model#subjectTo}. */
public final class Constraint {
  /** The left side minus the right, and how far that may be from zero. */
  final Expression difference;

  final double below;
  final double above;

  Constraint(Expression difference, double below, double above) {
    this.difference = difference;
    this.below = below;
    this.above = above;
  }
}
