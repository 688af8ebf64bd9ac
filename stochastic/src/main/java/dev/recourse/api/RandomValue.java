package dev.recourse.api;

import java.util.Map;

/** A number that becomes known between the stages. It is the same wherever it appears. */
public final class RandomValue extends Expression {
  final IndependentBlock block;

  /** One for each of its scenarios, or none if it is continuous. */
  final double[] values;

  RandomValue(IndependentBlock block, double[] values) {
    this.block = block;
    this.values = values;
  }

  @Override
  Map<Term, Double> ownTerms() {
    return Map.of(new Term(null, this), 1.0);
  }
}
