package dev.recourse.stochastic.smps;

import dev.recourse.engine.lp.SparseVector;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The entries of one row as a file lists them, zeros included. They are most of a model's size. */
final class RowTerms {
  private MpsModel.Column[] columns;
  private double[] values;
  private int size;

  /** Detects repeats once columns come out of order. Until then the last column is enough. */
  private @Nullable Set<MpsModel.Column> seen;

  RowTerms(int capacity) {
    columns = new MpsModel.Column[capacity];
    values = new double[capacity];
  }

  /** Adds an entry, or returns false if the column has one. */
  boolean add(MpsModel.Column column, double value) {
    if (seen == null && size > 0 && column.position <= columns[size - 1].position) {
      seen = new HashSet<>(columns().toList());
    }
    if (seen != null && !seen.add(column)) {
      return false;
    }
    if (size == columns.length) {
      columns = Arrays.copyOf(columns, 2 * size + 2);
      values = Arrays.copyOf(values, columns.length);
    }
    columns[size] = column;
    values[size++] = value;
    return true;
  }

  Stream<MpsModel.Column> columns() {
    return Arrays.stream(columns, 0, size);
  }

  /** Returns the first column that has a non-zero entry and passes a test. */
  MpsModel.@Nullable Column firstNonZero(Predicate<MpsModel.Column> test) {
    for (int entry = 0; entry < size; entry++) {
      if (values[entry] != 0 && test.test(columns[entry])) {
        return columns[entry];
      }
    }
    return null;
  }

  /** Returns the non-zero entries, once every column has its index. */
  SparseVector byIndex() {
    long[] order = new long[size];
    for (int entry = 0; entry < size; entry++) {
      order[entry] = (long) columns[entry].index << Integer.SIZE | entry;
    }
    Arrays.sort(order);
    SparseVector.Builder terms = new SparseVector.Builder();
    for (long key : order) {
      terms.add((int) (key >> Integer.SIZE), values[(int) key]);
    }
    return terms.build();
  }
}
