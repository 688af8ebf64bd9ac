package dev.recourse.problems.orienteering.cuts;

import java.util.Locale;

/** The families of inequalities. */
public enum CutFamily {
  LOGICAL,
  GSEC,
  TWO_MATCHING,
  COVER,
  EXTENDED_COVER,
  CYCLE_COVER,
  PATH,
  CONDITIONAL_PRIZE,
  CONDITIONAL_SUPPORT,
  BRANCH_COVER;

  /** Returns its name in options and statistics. */
  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
