package dev.recourse.stochastic.decomposition;

import dev.recourse.stochastic.task.Strengthening;
import java.util.Optional;
import java.util.stream.Stream;

/** The user's choice of cuts that use first-stage integrality. */
public enum StrengtheningChoice {
  /** Implied bounds where a model has them, and Gomory cuts for as long as they pay. */
  AUTO("auto", Strengthening.GMI),
  NONE("none", Strengthening.NONE),
  GMI("gmi", Strengthening.GMI),
  LIFT_AND_PROJECT("lift-and-project", Strengthening.LIFT_AND_PROJECT),
  PROJECTED_SPLIT("projected-split", Strengthening.PROJECTED_SPLIT),
  LAGRANGIAN("lagrangian", Strengthening.LAGRANGIAN);

  private final String word;
  private final Strengthening strongest;

  StrengtheningChoice(String word, Strengthening strongest) {
    this.word = word;
    this.strongest = strongest;
  }

  public static Optional<StrengtheningChoice> named(String word) {
    return Stream.of(values()).filter(known -> known.word.equals(word)).findFirst();
  }

  /** Returns its name in options. */
  public String word() {
    return word;
  }

  /** Returns the most that it asks of workers. */
  public Strengthening strongest() {
    return strongest;
  }
}
