package dev.recourse.stochastic.benders;

import dev.recourse.engine.tree.SearchContext;

/** The gap by which rounds of cuts judge whether a gain is worth their while. */
final class OpenGap {
  /** A plan that is further than this share from the bound, such as doing nothing, is no guide. */
  private static final double POOR_PLAN = 0.5;

  /** Better plans are expected to bring a wider gap down to this share of the bound. */
  private static final double WIDEST = 0.05;

  private OpenGap() {}

  /** Returns the gap that a tree is likely to have to close from a bound, or zero if unknown. */
  static double above(double bound, SearchContext search) {
    double gap = search.cutoff() - bound;
    return gap < POOR_PLAN * Math.abs(bound) ? Math.min(gap, WIDEST * Math.abs(bound)) : 0;
  }
}
