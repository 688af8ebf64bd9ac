package dev.recourse.engine.simplex;

/**
 * The matrix by rows, for pivot rows. A solve that proves long gets a copy without the fixed
 * columns, which are most of a recourse in which few plants or arcs are open.
 */
final class MovableEntries {
  /** Making the copy costs about two readings of the matrix, and it saves only a part of each. */
  private static final int READINGS_BEFORE_COPY = 5;

  /** With fewer than one column in this many fixed, the copy gains too little. */
  private static final int FEW_FIXED = 8;

  int[] rowStart = new int[0];
  int[] rowColumn = new int[0];
  double[] rowValue = new double[0];

  private final ScaledLp lp;
  private final PackedVector copy = new PackedVector();
  private int[] copyStart = new int[0];
  private long untilCopy;

  MovableEntries(ScaledLp lp) {
    this.lp = lp;
  }

  /** Goes back to the LP's own matrix. */
  void reset() {
    rowStart = lp.rowStart;
    rowColumn = lp.rowColumn;
    rowValue = lp.rowValue;
    untilCopy = (long) READINGS_BEFORE_COPY * rowStart[lp.rows];
  }

  /** Takes note that so many entries have been read. */
  void countRead(int entries) {
    untilCopy -= entries;
    if (untilCopy < 0) {
      untilCopy = Long.MAX_VALUE;
      int fixed = 0;
      for (int column = 0; column < lp.columns; column++) {
        fixed += isMovable(column) ? 0 : 1;
      }
      if (FEW_FIXED * fixed > lp.columns) {
        dropFixedColumns();
      }
    }
  }

  private void dropFixedColumns() {
    copy.reserve(rowStart[lp.rows]);
    copyStart = copyStart.length > lp.rows ? copyStart : new int[2 * lp.rows + 1];
    lp.work += 3L * rowStart[lp.rows];
    int size = 0;
    for (int row = 0; row < lp.rows; row++) {
      for (int entry = rowStart[row], end = rowStart[row + 1]; entry < end; entry++) {
        copy.index[size] = rowColumn[entry];
        copy.value[size] = rowValue[entry];
        size += isMovable(rowColumn[entry]) ? 1 : 0;
      }
      copyStart[row + 1] = size;
    }
    rowStart = copyStart;
    rowColumn = copy.index;
    rowValue = copy.value;
  }

  private boolean isMovable(int column) {
    return lp.lower[column] != lp.upper[column];
  }
}
