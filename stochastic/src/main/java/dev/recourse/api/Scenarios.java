package dev.recourse.api;

import java.util.Arrays;

/**
 * A table of scenarios, of which one comes about. It is independent of the model's other
 * randomness.
 */
public final class Scenarios {
  private final IndependentBlock chance;

  Scenarios(IndependentBlock chance) {
    this.chance = chance;
  }

  /** Adds a column to the table: a random value that has one of these in each scenario. */
  public RandomValue values(double... values) {
    InvalidModelException.require(
        values.length == chance.probabilities.length,
        "expected a value for each of "
            + chance.probabilities.length
            + " scenarios, not "
            + values.length);
    return new RandomValue(chance, Arrays.stream(values).map(Expression::checked).toArray());
  }
}
