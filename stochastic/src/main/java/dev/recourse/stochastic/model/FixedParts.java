package dev.recourse.stochastic.model;

import java.util.BitSet;

/** Tells which rows and bounds of a model are the same in every scenario. */
public final class FixedParts {
  private final CoreModel core;
  private final BitSet randomTerms = new BitSet();
  private final BitSet randomSides = new BitSet();
  private final BitSet randomLower = new BitSet();
  private final BitSet randomUpper = new BitSet();

  public FixedParts(TwoStageModel model) {
    core = model.core();
    for (RandomEntry entry : model.distribution().entries()) {
      switch (entry.kind()) {
        case COEFFICIENT -> randomTerms.set(entry.row());
        case RIGHT_SIDE -> randomSides.set(entry.row());
        case LOWER_BOUND -> randomLower.set(entry.column());
        case UPPER_BOUND -> randomUpper.set(entry.column());
        case COST, CONSTANT -> {}
      }
    }
  }

  public boolean hasFixedTerms(int row) {
    return !randomTerms.get(row);
  }

  public boolean isFixed(int row) {
    return !randomTerms.get(row) && !randomSides.get(row);
  }

  /** Returns a lower bound that holds in every scenario. */
  public double lower(int column) {
    return randomLower.get(column)
        ? Double.NEGATIVE_INFINITY
        : core.variables().get(column).least();
  }

  /** Returns an upper bound that holds in every scenario. */
  public double upper(int column) {
    return randomUpper.get(column) ? Double.POSITIVE_INFINITY : core.variables().get(column).most();
  }
}
