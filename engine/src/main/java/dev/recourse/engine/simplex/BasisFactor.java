package dev.recourse.engine.simplex;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/** The basis, and the means to solve with it: a dense inverse or sparse factors. */
abstract class BasisFactor {
  /** The variable at each position of the basis. */
  int[] head = new int[0];

  /** The position of each variable, or −1 if it is not basic. */
  int[] position = new int[0];

  /** The squared length of each row of the inverse: the dual steepest-edge weights. */
  double[] weight = new double[0];

  /** The last {@link #solveColumn} result, by position. */
  final PackedVector column = new PackedVector();

  /** The last {@link #readRow} result, by row of the LP. */
  final PackedVector row = new PackedVector();

  /** The last {@link #solveRightSide} result, by position. */
  final PackedVector change = new PackedVector();

  /** Pivots since {@link #factor} was called. */
  int age;

  final ScaledLp lp;

  /** The number of positions. It lags behind the LP's rows until {@link #addNewRows}. */
  int size;

  BasisFactor(ScaledLp lp) {
    this.lp = lp;
  }

  /**
   * Starts afresh from the wanted variables. One that depends on the others is left out, and slacks
   * fill the positions that remain.
   */
  abstract void factor(boolean[] wanted);

  /** Borders the basis with the LP's new rows, whose slacks become basic. */
  abstract void addNewRows();

  /** Adds to the right side of the next {@link #solveRightSide}. */
  abstract void addToRightSide(int row, double amount);

  /** Solves for the right side that has been added up, and drops values up to {@code noise}. */
  abstract void solveRightSide(double noise);

  /** Computes the variable's tableau column. */
  abstract void solveColumn(int variable);

  /** Reads one row of the inverse. */
  abstract void readRow(int place);

  /** Writes the multipliers, by row, that price every basic variable at its cost. */
  abstract void multipliers(double[] cost, double[] target);

  /**
   * Puts {@code entering} at {@code place}, and updates the weights. Its column and that row must
   * be the last ones read, and {@code pivot} is the column's entry there.
   */
  abstract void pivot(int place, int entering, double pivot);

  /**
   * Lets factors that many updates have made slow be computed again. Returns false if that showed
   * the basis to be singular, so that some variables have been replaced by slacks.
   */
  boolean refreshIfSlow() {
    return true;
  }

  /** Is told that the LP's matrix has been read again, after rows or columns came or went. */
  void matrixReloaded() {}

  /** Forgets the basis and its weights, since the variables have other numbers or scales now. */
  final void forget() {
    size = 0;
  }

  /** Moves to the wanted basis, and leaves out the variables that depend on others. */
  void moveTo(boolean[] wanted) {
    for (int variable = 0; variable < lp.variables(); variable++) {
      if (wanted[variable] && position[variable] < 0) {
        enter(variable, other -> wanted[other]);
      }
    }
  }

  /** Makes a variable basic in place of one that need not stay, and returns whether it is basic. */
  final boolean enter(int variable, IntPredicate stays) {
    if (position[variable] >= 0) {
      return true;
    }
    solveColumn(variable);
    int best = -1;
    double pivot = LuElimination.SINGULAR;
    for (int k = 0; k < column.size; k++) {
      if (Math.abs(column.value[k]) > Math.abs(pivot) && !stays.test(head[column.index[k]])) {
        pivot = column.value[k];
        best = column.index[k];
      }
    }
    if (best >= 0) {
      readRow(best);
      pivot(best, variable, pivot);
    }
    return best >= 0;
  }

  /** Adds {@code factor} times the variable's column to the right side. */
  final void addColumnToRightSide(int variable, double factor) {
    if (variable >= lp.columns) {
      addToRightSide(variable - lp.columns, -factor);
      return;
    }
    for (int entry = lp.columnStart[variable]; entry < lp.columnEnd[variable]; entry++) {
      addToRightSide(lp.columnRow[entry], factor * lp.columnValue[entry]);
    }
  }

  /** Takes out rows whose slacks are basic, and those slacks. The variables keep their numbers. */
  void dropRows(BitSet removed) {
    for (int gone = removed.nextSetBit(0); gone >= 0; gone = removed.nextSetBit(gone + 1)) {
      movePosition(--size, position[lp.columns + gone]);
    }
  }

  void movePosition(int from, int to) {
    head[to] = head[from];
    weight[to] = weight[from];
    position[head[to]] = to;
  }

  /** Renumbers the variables. {@code origin} has each one's former index, or −1 if it is new. */
  final void renumber(int[] origin) {
    int[] former = position;
    position = new int[2 * origin.length];
    for (int variable = 0; variable < origin.length; variable++) {
      position[variable] = origin[variable] < 0 ? -1 : former[origin[variable]];
      if (position[variable] >= 0) {
        head[position[variable]] = variable;
      }
    }
  }

  /** Takes note that {@code entering} is now at {@code place}. */
  final void exchange(int place, int entering) {
    position[head[place]] = -1;
    position[entering] = place;
    head[place] = entering;
    age++;
  }

  /** Makes room for the LP's rows and variables. */
  void reserve() {
    if (position.length < lp.variables()) {
      position = Arrays.copyOf(position, 2 * lp.variables());
    }
    if (head.length <= lp.rows) {
      head = Arrays.copyOf(head, lp.rows + lp.rows / 2 + 1);
      weight = Arrays.copyOf(weight, head.length);
    }
    column.reserve(lp.rows);
    row.reserve(lp.rows);
    change.reserve(lp.rows);
  }
}
