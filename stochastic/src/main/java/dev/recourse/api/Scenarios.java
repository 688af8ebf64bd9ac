package dev.recourse.api;

import java.util.Arrays;

/**
 * A table of scenarios, of which one comes about. It is independent of the model's other
 * randomness.
 */
public final class Scenarios {
  private final IndependentBlock block;

  Scenarios(IndependentBlock block) {
    this.block = block;
  }

  /** Adds a column to the table: a random value that has one of these in each scenario. */
  public RandomValue values(double... values) {
    int count = block.probabilities.length;
    InvalidModelException.require(
        values.length == count,
        "expected a value for each of " + count + " scenarios, not " + values.length);
    return new RandomValue(block, Arrays.stream(values).map(Expression::checked).toArray());
  }
}
