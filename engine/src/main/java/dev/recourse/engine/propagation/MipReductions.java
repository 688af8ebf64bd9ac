package dev.recourse.engine.propagation;

/**
 * What {@link MipPresolve} did to a model.
 *
 * @param infeasible whether the model has no solution, in which case its LP now has none either
 * @param tightenedBounds how often an integer column was given tighter bounds
 * @param probingFixings the binary columns that were fixed because one of their values failed
 * @param redundantRows the rows that went because bounds imply them, or now stand for them
 * @param duplicateRows the rows that went because they are multiples of others
 * @param tightenedCoefficients how often a coefficient was made smaller
 * @param dividedRows how often a row was divided by its greatest common divisor, or rounded
 */
public record MipReductions(
    boolean infeasible,
    int tightenedBounds,
    int probingFixings,
    int redundantRows,
    int duplicateRows,
    int tightenedCoefficients,
    int dividedRows,
    ConflictGraph conflicts) {}
