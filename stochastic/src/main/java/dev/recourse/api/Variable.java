package dev.recourse.api;

import java.util.Map;

/** A decision, made by a {@link Stage}. */
public final class Variable extends Expression {
  final Stage stage;
  final double lower;
  final double upper;
  final boolean integer;
  private final String name;

  Variable(Stage stage, String name, double lower, double upper, boolean integer) {
    this.stage = stage;
    this.name = name;
    this.lower = lower;
    this.upper = upper;
    this.integer = integer;
  }

  public String name() {
    return name;
  }

  @Override
  public String toString() {
    return name;
  }

  @Override
  Map<Term, Double> ownTerms() {
    return Map.of(new Term(this, null), 1.0);
  }
}
