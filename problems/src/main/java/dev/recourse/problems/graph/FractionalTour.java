package dev.recourse.problems.graph;

import java.util.BitSet;

/**
 * An LP point of a tour through a root: the edges with a value x above zero, and how much each node
 * is visited, y. The edges at a node sum to 2y. This graph is also called the point's
 * <em>support</em>.
 */
public class FractionalTour extends Graph {
  /** A value below this is the LP's rounding error, and counts as zero. */
  public static final double ZERO = 1e-7;

  public final int root;
  public final double[] x;
  public final double[] y;

  public FractionalTour(int root, double[] y, int[] from, int[] to, double[] x) {
    super(y.length, from, to);
    this.root = root;
    this.x = x;
    this.y = y;
  }

  public final boolean isUsed(int node) {
    return touching[node].length > 0;
  }

  /** Returns x(δ(S)), the sum of the edges with exactly one end in a set S. */
  public final double crossing(BitSet set) {
    double sum = 0;
    for (int edge = 0; edge < x.length; edge++) {
      sum += set.get(from[edge]) != set.get(to[edge]) ? x[edge] : 0;
    }
    return sum;
  }
}
