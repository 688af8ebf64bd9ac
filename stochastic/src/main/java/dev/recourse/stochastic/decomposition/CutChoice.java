package dev.recourse.stochastic.decomposition;

/**
 * Which cuts Benders and D² add to their own.
 *
 * @param masterCuts whether the master derives general cuts from its own rows
 */
public record CutChoice(StrengtheningChoice strengthen, boolean masterCuts) {
  public static final CutChoice AUTO = of(StrengtheningChoice.AUTO);

  /** Returns the choice with the master's cuts on, unless no strengthening at all is wanted. */
  public static CutChoice of(StrengtheningChoice strengthen) {
    return new CutChoice(strengthen, strengthen != StrengtheningChoice.NONE);
  }

  /** Returns whether a family of cuts is asked for by name. */
  public boolean namesFamily() {
    return strengthen != StrengtheningChoice.AUTO && strengthen != StrengtheningChoice.NONE;
  }
}
