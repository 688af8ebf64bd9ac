package dev.recourse.engine.cuts;

import dev.recourse.engine.tree.Cut;
import dev.recourse.engine.tree.Point;
import dev.recourse.engine.tree.Search;
import dev.recourse.engine.tree.Separator;
import dev.recourse.engine.tree.Verdict;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Adds cover, MIR and Gomory cuts on the LP's own rows at the root, for as long as they raise its
 * bound. The LP must have all its columns, so this does not go with a pricer.
 */
public final class GeneralCuts implements Separator {
  private static final int MOST_ROUNDS = 20;
  private static final int GOMORY_ROWS = 50;

  /** Gomory cuts on Gomory cuts grow dense and ill-conditioned, so they end sooner. */
  private static final int GOMORY_ROUNDS = 4;

  /** Rounds end once this many in a row have raised the bound by less than the share below. */
  private static final int WINDOW = 3;

  private static final double LEAST_GAIN = 1e-4;

  private final BitSet integers;
  private final List<Double> bounds = new ArrayList<>();

  public GeneralCuts(BitSet integers) {
    this.integers = integers;
  }

  @Override
  public String name() {
    return "general-cuts";
  }

  @Override
  public Verdict separate(Point point, Search search) {
    if (!point.isRoot() || !pays(point.objective())) {
      return Verdict.SATISFIED;
    }
    bounds.add(point.objective());
    Polyhedron space = new Polyhedron(search.lp().model(), integers::get, point.values());
    List<Cut> cuts = new ArrayList<>(Covers.at(space));
    cuts.addAll(Mir.at(space));
    if (bounds.size() <= GOMORY_ROUNDS) {
      cuts.addAll(Gomory.atVertex(space, search.lp(), GOMORY_ROWS));
    }
    return new Verdict.Cuts(cuts);
  }

  private boolean pays(double bound) {
    int rounds = bounds.size();
    return rounds < WINDOW
        || (rounds < MOST_ROUNDS
            && bound - bounds.get(rounds - WINDOW) > LEAST_GAIN * Math.abs(bound));
  }
}
