package dev.recourse.stochastic.decomposition;

/**
 * Which cuts Benders and D² add to their own.
 *
 * @param masterCuts whether the master derives general cuts from its own rows
 */
public record CutChoice(Strengthen strengthen, boolean masterCuts) {
  public static final CutChoice AUTO = of(Strengthen.AUTO);

  /** Returns the choice with the master's cuts on, unless no strengthening at all is wanted. */
  public static CutChoice of(Strengthen strengthen) {
    return new CutChoice(strengthen, strengthen != Strengthen.NONE);
  }

  /** Returns whether a family of cuts is asked for by name. */
  public boolean namesFamily() {
    return strengthen != Strengthen.AUTO && strengthen != Strengthen.NONE;
  }
}
