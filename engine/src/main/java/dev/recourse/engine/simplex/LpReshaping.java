package dev.recourse.engine.simplex;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Adds and removes columns, and removes rows, and keeps the scales and the basis inverse. That is
 * far quicker than a new factorisation, and sound while new rows and columns resemble the old.
 */
final class LpReshaping {
  private final ScaledLp lp;
  private final BasisInverse basis;
  private final BasicSolution iterate;

  LpReshaping(ScaledLp lp, BasisInverse basis, BasicSolution iterate) {
    this.lp = lp;
    this.basis = basis;
    this.iterate = iterate;
  }

  /** Makes room for the model's new columns, as non-basic. The matrix is then to be read again. */
  void addColumns(int count) {
    int columns = lp.columns;
    int[] origin =
        IntStream.range(0, lp.variables() + count)
            .map(
                variable ->
                    variable < columns
                        ? variable
                        : variable < columns + count ? -1 : variable - count)
            .toArray();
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

  /** Takes, for each variable, its former index, or −1 if it is new. */
  private void renumber(int[] origin, int columns) {
    lp.renumber(origin, columns);
    basis.renumber(origin);
    double[] direction = ScaledLp.gather(iterate.direction, origin);
    iterate.startFrom(0);
    System.arraycopy(direction, 0, iterate.direction, 0, origin.length);
  }
}
