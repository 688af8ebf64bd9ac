package dev.recourse.engine.simplex;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A sparse factorisation B = LU of a basis, with Forrest-Tomlin updates.
 *
 * <p>Both factors are indexed by <em>rank</em>, the order of the pivots. An update retires the rank
 * of the column that leaves, and gives the new column a rank after all others. The row operation
 * that keeps U triangular becomes that rank's row of L. Nothing is ever deleted: a retired rank has
 * a reciprocal of zero, so that solves with U pass over it. A new row of the LP is one more rank
 * too.
 */
final class LuFactor {
  final TriangularFactor lower = new TriangularFactor();
  final TriangularFactor upper = new TriangularFactor();
  final TriangularSolver solver = new TriangularSolver();

  /** The number of ranks, retired ones included. */
  int size;

  /** The rank at which each row of the LP enters L, and the row of each rank or −1. */
  int[] rankOfRow = new int[0];

  int[] rowOfRank = new int[0];

  /** The rank of the column at each position of the basis, and the reverse. */
  int[] rankOfPlace = new int[0];

  int[] placeOfRank = new int[0];
  private double[] reciprocals = new double[0];
  private double[] ones = new double[0];

  /** One at each rank that belongs to a row of the LP, and zero at those of updates. */
  private double[] ofRows = new double[0];

  private int[] ranks = new int[0];

  /** What the last solves that were told to keep it had after their first factor. */
  private final PackedVector spike = new PackedVector();

  private final PackedVector rowOfInverseU = new PackedVector();

  /** Forgets all ranks, and makes room for a basis of so many rows. */
  void clear(int rows) {
    size = 0;
    reserve(rows);
    Arrays.fill(rankOfRow, 0, rows, -1);
  }

  /**
   * Gives the next rank to a pivot in a row of the LP, or in none if that is −1, and returns it.
   */
  int addRank(int row, double pivot) {
    reserve(size + 1);
    if (row >= 0) {
      rankOfRow[row] = size;
    }
    rowOfRank[size] = row;
    ofRows[size] = row >= 0 ? 1 : 0;
    reciprocals[size] = 1 / pivot;
    return size++;
  }

  void link(int rank, int place) {
    rankOfPlace[place] = rank;
    placeOfRank[rank] = place;
  }

  /** Adds to the right side of the next {@link #solve}. */
  void addAtRow(int row, double amount) {
    solver.add(rankOfRow[row], amount);
  }

  /** Adds to the right side of the next {@link #solveTransposed}. */
  void addAtPlace(int place, double amount) {
    solver.add(rankOfPlace[place], amount);
  }

  /**
   * Solves Bx = b, for x by position. If b is an entering column, it keeps what an update needs.
   */
  void solve(boolean entering, double noise, PackedVector result) {
    solver.solve(true, lower.columns, ones, noise);
    if (entering) {
      solver.moveTo(spike, ones, ranks, noise);
      solver.add(spike);
    }
    solver.solve(false, upper.columns, reciprocals, noise);
    solver.moveTo(result, reciprocals, placeOfRank, noise);
  }

  /**
   * Solves Bx = b, and writes only the entries of x at the positions of another vector, in its
   * order.
   */
  void solveAt(PackedVector places, double noise, double[] result) {
    solver.solve(true, lower.columns, ones, noise);
    solver.solve(false, upper.columns, reciprocals, noise);
    for (int k = 0; k < places.size; k++) {
      int rank = rankOfPlace[places.index[k]];
      result[k] = solver.at(rank) * reciprocals[rank];
    }
    solver.clear();
  }

  /** Solves yB = c, for y by row, and keeps what an update or a new row needs. */
  void solveTransposed(double noise, PackedVector result) {
    solver.solve(true, upper.rows, reciprocals, noise);
    solver.moveTo(rowOfInverseU, reciprocals, ranks, noise);
    solver.add(rowOfInverseU);
    solver.solve(false, lower.rows, ones, noise);
    solver.moveTo(result, ofRows, rowOfRank, noise);
  }

  /**
   * Replaces the column at a position by the last entering one, whose solve has {@code pivot}
   * there. The last transposed solve must be that of the position's unit vector.
   */
  void replace(int place, double pivot) {
    int retired = rankOfPlace[place];
    double diagonal = 1 / reciprocals[retired];
    reciprocals[retired] = 0;
    int rank = addRank(-1, diagonal * pivot);
    link(rank, place);
    addLowerRow(rank, -diagonal);
    upper.open(rank, 0, spike.size);
    for (int k = 0; k < spike.size; k++) {
      if (reciprocals[spike.index[k]] != 0) {
        upper.add(spike.index[k], rank, spike.value[k]);
      }
    }
    solver.work += 100 + 20L * (spike.size + rowOfInverseU.size);
  }

  /**
   * Borders the basis with a row and its slack, which takes the position of the row's number. The
   * last transposed solve must be that of the row's entries in the basic columns.
   */
  void addRow(int row) {
    int rank = addRank(row, -1);
    link(rank, row);
    addLowerRow(rank, 1);
    upper.open(rank, 0, 0);
  }

  private void addLowerRow(int rank, double factor) {
    lower.open(rank, rowOfInverseU.size, 0);
    for (int k = 0; k < rowOfInverseU.size; k++) {
      lower.add(rank, rowOfInverseU.index[k], factor * rowOfInverseU.value[k]);
    }
  }

  private void reserve(int needed) {
    solver.resize(needed);
    if (ones.length < needed) {
      int capacity = 2 * needed;
      rankOfRow = Arrays.copyOf(rankOfRow, capacity);
      rowOfRank = Arrays.copyOf(rowOfRank, capacity);
      rankOfPlace = Arrays.copyOf(rankOfPlace, capacity);
      placeOfRank = Arrays.copyOf(placeOfRank, capacity);
      reciprocals = Arrays.copyOf(reciprocals, capacity);
      ofRows = Arrays.copyOf(ofRows, capacity);
      ranks = IntStream.range(0, capacity).toArray();
      ones = new double[capacity];
      Arrays.fill(ones, 1);
      spike.reserve(capacity);
      rowOfInverseU.reserve(capacity);
    }
  }
}
