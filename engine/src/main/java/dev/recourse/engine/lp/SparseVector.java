package dev.recourse.engine.lp;

import java.util.Arrays;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** An immutable vector of non-zero values, in increasing order of index. */
public final class SparseVector {
  /** The zero vector. */
  public static final SparseVector EMPTY = new SparseVector(new int[0], new double[0]);

  private final int[] indices;
  private final double[] values;

  private SparseVector(int[] indices, double[] values) {
    this.indices = indices;
    this.values = values;
  }

  /** Returns the non-zero entries of {@code dense}. */
  public static SparseVector of(double... dense) {
    Builder builder = new Builder();
    for (int index = 0; index < dense.length; index++) {
      builder.add(index, dense[index]);
    }
    return builder.build();
  }

  /** Returns the number of non-zero entries. */
  public int size() {
    return indices.length;
  }

  public int index(int entry) {
    return indices[entry];
  }

  public double value(int entry) {
    return values[entry];
  }

  /** Returns the value at {@code index}, which is zero where there is no entry. */
  public double at(int index) {
    int entry = Arrays.binarySearch(indices, index);
    return entry < 0 ? 0 : values[entry];
  }

  /** Returns a copy that has {@code value} at {@code index}. */
  public SparseVector with(int index, double value) {
    Builder builder = new Builder();
    int entry = 0;
    for (; entry < indices.length && indices[entry] < index; entry++) {
      builder.add(indices[entry], values[entry]);
    }
    builder.add(index, value);
    for (; entry < indices.length; entry++) {
      if (indices[entry] != index) {
        builder.add(indices[entry], values[entry]);
      }
    }
    return builder.build();
  }

  /** Returns the values at the indices below {@code length}, zeros included. */
  public double[] dense(int length) {
    double[] dense = new double[length];
    for (int entry = 0; entry < indices.length && indices[entry] < length; entry++) {
      dense[indices[entry]] = values[entry];
    }
    return dense;
  }

  public double dot(SparseVector other) {
    double sum = 0;
    for (int entry = 0; entry < indices.length; entry++) {
      sum += values[entry] * other.at(indices[entry]);
    }
    return sum;
  }

  public double dot(double[] dense) {
    double sum = 0;
    for (int entry = 0; entry < indices.length; entry++) {
      sum += values[entry] * dense[indices[entry]];
    }
    return sum;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SparseVector that
        && Arrays.equals(indices, that.indices)
        && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(indices) + Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    for (int entry = 0; entry < indices.length; entry++) {
      text.add(indices[entry] + ": " + values[entry]);
    }
    return text.toString();
  }

  /** Collects entries in increasing order of index, and leaves out zeros. */
  public static final class Builder {
    private int[] indices = new int[8];
    private double[] values = new double[8];
    private int size;

    public Builder add(int index, double value) {
      if (size > 0 && index <= indices[size - 1]) {
        throw new IllegalArgumentException("index " + index + " follows " + indices[size - 1]);
      }
      if (value != 0) {
        if (size == indices.length) {
          indices = Arrays.copyOf(indices, 2 * size);
          values = Arrays.copyOf(values, 2 * size);
        }
        indices[size] = index;
        values[size++] = value;
      }
      return this;
    }

    public Builder addAll(SparseVector vector) {
      for (int entry = 0; entry < vector.size(); entry++) {
        add(vector.index(entry), vector.value(entry));
      }
      return this;
    }

    public SparseVector build() {
      return new SparseVector(Arrays.copyOf(indices, size), Arrays.copyOf(values, size));
    }
  }
}
