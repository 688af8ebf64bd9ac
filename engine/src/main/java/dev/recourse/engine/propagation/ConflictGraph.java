package dev.recourse.engine.propagation;

import java.util.List;
import java.util.function.IntConsumer;

/**
 * The pairs of literals that no solution makes both true, and the bounds that literals imply on
 * other columns. A literal says that a binary column is one, or that it is zero. Conflicts are
 * stored as cliques, so a row that allows one of n columns takes n places and not n².
 */
public final class ConflictGraph {
  /** The graph that knows of no conflict. */
  public static final ConflictGraph EMPTY = new ConflictGraph(0, List.of(), List.of());

  private final int[][] cliques;

  /** The cliques of a literal run from its own start to that of the next literal. */
  private final int[] start;

  private final int[] cliqueOf;
  private final List<VariableBound> impliedBounds;

  ConflictGraph(int columns, List<int[]> cliques, List<VariableBound> impliedBounds) {
    this.cliques = cliques.toArray(int[][]::new);
    this.impliedBounds = List.copyOf(impliedBounds);
    start = new int[2 * columns + 1];
    for (int[] clique : cliques) {
      for (int literal : clique) {
        start[literal + 1]++;
      }
    }
    for (int literal = 0; literal < 2 * columns; literal++) {
      start[literal + 1] += start[literal];
    }
    cliqueOf = new int[start[2 * columns]];
    int[] next = start.clone();
    for (int clique = 0; clique < this.cliques.length; clique++) {
      for (int literal : this.cliques[clique]) {
        cliqueOf[next[literal]++] = clique;
      }
    }
  }

  /** Returns the literal that says that a column is one, or that it is zero. */
  public static int literal(int column, boolean isOne) {
    return 2 * column + (isOne ? 1 : 0);
  }

  public static int column(int literal) {
    return literal / 2;
  }

  public static boolean isOne(int literal) {
    return literal % 2 == 1;
  }

  /** Returns a number that all literals with a conflict are below. */
  public int literals() {
    return start.length - 1;
  }

  /** Returns how many cliques are stored, single conflicts included. */
  public int cliques() {
    return cliques.length;
  }

  /**
   * Visits the literals that conflict with this one, some perhaps more than once, and returns the
   * number of visits.
   */
  public int forEachConflict(int literal, IntConsumer visitor) {
    int visits = 0;
    for (int place = start[literal]; place < start[literal + 1]; place++) {
      for (int other : cliques[cliqueOf[place]]) {
        if (other != literal) {
          visitor.accept(other);
          visits++;
        }
      }
    }
    return visits;
  }

  /** Returns the bounds that binary columns imply on columns that are not binary. */
  public List<VariableBound> impliedBounds() {
    return impliedBounds;
  }
}
