package dev.recourse.engine.simplex;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Adds and removes columns, and removes rows, and keeps the scales and the basis inverse. That is
 * far quicker than a new factorisation, and sound while new rows and columns resemble the old.
 */
final class LpReshaping {
  private final ScaledLp lp;
  private final BasisFactor basis;
  private final BasicSolution solution;

  LpReshaping(ScaledLp lp, BasisFactor basis, BasicSolution solution) {
    this.lp = lp;
    this.basis = basis;
    this.solution = solution;
  }

  /** Makes room for the model's new columns, as non-basic. The matrix is then to be read again. */
  void addColumns(int count) {
    int columns = lp.columns;
    int[] origin = new int[lp.variables() + count];
    Arrays.setAll(origin, variable -> variable < columns ? variable : variable - count);
    Arrays.fill(origin, columns, columns + count, -1);
    renumber(origin, columns + count);
    lp.scaleColumnsFrom(columns);
  }

  /** Removes columns, unless one is basic. The matrix is then to be read again. */
  boolean removeColumns(BitSet removed) {
    if (removed.stream().anyMatch(column -> basis.position[column] >= 0)) {
      return false;
    }
    renumber(
        IntStream.range(0, lp.variables()).filter(variable -> !removed.get(variable)).toArray(),
        lp.columns - removed.cardinality());
    return true;
  }

  /** Removes rows, if their slacks can be made basic. The matrix is then to be read again. */
  boolean removeRows(BitSet removed) {
    int columns = lp.columns;
    IntPredicate goes = variable -> variable >= columns && removed.get(variable - columns);
    if (!removed.stream().allMatch(row -> basis.enter(columns + row, goes))) {
      return false;
    }
    basis.dropRows(removed);
    renumber(IntStream.range(0, lp.variables()).filter(goes.negate()).toArray(), columns);
    return true;
  }

  /** Renumbers the variables. {@code origin} has each one's former index, or −1 if it is new. */
  private void renumber(int[] origin, int columns) {
    lp.renumber(origin, columns);
    basis.renumber(origin);
    double[] direction = ScaledLp.gather(solution.direction, origin);
    solution.startFrom(0);
    System.arraycopy(direction, 0, solution.direction, 0, origin.length);
  }
}
