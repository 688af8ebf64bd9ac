package dev.recourse.stochastic.benders;

import dev.recourse.stochastic.option.ValueType;
import dev.recourse.stochastic.task.Strengthening;
import java.util.List;
import java.util.Locale;

/** The user's choice of cuts that use first-stage integrality. */
public enum StrengtheningChoice {
  /** Implied bounds where a model has them, and Gomory cuts for as long as they pay. */
  AUTO(Strengthening.GMI),
  NONE(Strengthening.NONE),
  GMI(Strengthening.GMI),
  LIFT_AND_PROJECT(Strengthening.LIFT_AND_PROJECT),
  PROJECTED_SPLIT(Strengthening.PROJECTED_SPLIT),
  LAGRANGIAN(Strengthening.LAGRANGIAN);

  static final ValueType<StrengtheningChoice> TYPE =
      ValueType.choice(List.of(values()), StrengtheningChoice::toString);

  /** The most that it asks of workers. */
  final Strengthening strongest;

  StrengtheningChoice(Strengthening strongest) {
    this.strongest = strongest;
  }

  /** Returns whether it asks for one family of cuts by name. */
  boolean namesFamily() {
    return this != AUTO && this != NONE;
  }

  /** Returns its name in options. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
