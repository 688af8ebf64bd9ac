package dev.recourse.problems.tsplib;

/**
 * The layouts of an explicit matrix. By symmetry, columns of one triangle are rows of the other.
 */
enum MatrixFormat {
  FULL_MATRIX,
  UPPER_ROW,
  LOWER_ROW,
  UPPER_DIAG_ROW,
  LOWER_DIAG_ROW,
  UPPER_COL,
  LOWER_COL,
  UPPER_DIAG_COL,
  LOWER_DIAG_COL;

  /** Returns the first column that the file lists for a row. */
  int first(int row) {
    return switch (this) {
      case UPPER_ROW, LOWER_COL -> row + 1;
      case UPPER_DIAG_ROW, LOWER_DIAG_COL -> row;
      default -> 0;
    };
  }

  /** Returns the column after the last. */
  int end(int row, int nodes) {
    return switch (this) {
      case LOWER_ROW, UPPER_COL -> row;
      case LOWER_DIAG_ROW, UPPER_DIAG_COL -> row + 1;
      default -> nodes;
    };
  }
}
