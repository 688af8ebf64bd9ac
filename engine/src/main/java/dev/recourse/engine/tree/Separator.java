package dev.recourse.engine.tree;

/** Strengthens the LP at fractional points. It decides for itself when more rounds do not pay. */
public non-sealed interface Separator extends Plugin {
  Verdict separate(Point point, Search search);
}
