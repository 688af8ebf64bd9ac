package dev.recourse.engine.cuts;

import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.SparseVector;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The part of a {@link SeparationProblem} that matters at its point: the columns that are off their
 * bounds, and the rows that they are in. Its model has no costs and no bounds.
 */
final class SupportSubspace {
  /** A dense basis inverse with more entries than this costs more than its cuts gain. */
  private static final long LARGEST_INVERSE = 2000 * 2000;

  final LpModel model = new LpModel();

  /** The problem's index for each of this model's columns, and for each of its rows. */
  final int[] columns;

  final int[] rows;

  /**
   * Extracts the subspace.
   *
   * @param priority of each of the problem's columns; the highest comes first
   * @param tightOnly whether to leave out the rows that are off their bounds
   */
  SupportSubspace(SeparationProblem problem, double[] priority, boolean tightOnly) {
    columns =
        IntStream.range(0, problem.columns)
            .filter(column -> problem.room(column) > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(column -> -priority[column]))
            .mapToInt(Integer::intValue)
            .toArray();
    int[] places = new int[problem.columns];
    Arrays.fill(places, -1);
    for (int column : columns) {
      places[column] = model.addColumn(0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
    IntStream.Builder kept = IntStream.builder();
    for (int row = 0; row < problem.model.rows(); row++) {
      double room = problem.room(problem.columns + row);
      if ((tightOnly ? room == 0 : Double.isFinite(room)) && copy(problem.model, row, places)) {
        kept.add(row);
      }
    }
    rows = kept.build().toArray();
  }

  boolean isSmall() {
    return (long) rows.length * Math.min(rows.length, columns.length) <= LARGEST_INVERSE;
  }

  /** Copies a row's entries in the kept columns, and returns whether it has any. */
  private boolean copy(LpModel whole, int row, int[] places) {
    int copy = -1;
    for (int entry = 0; entry < whole.entries(row); entry++) {
      int place = places[whole.entryColumn(row, entry)];
      if (place >= 0 && whole.entryValue(row, entry) != 0) {
        if (copy < 0) {
          copy =
              model.addRow(SparseVector.EMPTY, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        model.setCoefficient(copy, place, whole.entryValue(row, entry));
      }
    }
    return copy >= 0;
  }
}
