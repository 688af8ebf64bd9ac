package dev.recourse.engine.simplex;

import dev.recourse.engine.Tolerances;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The basis with its explicit inverse, which is quicker than factors while it is small.
 *
 * <p>Where a row's slack is basic, that row's column of the inverse is a negated unit vector and is
 * not stored. The other rows are <em>tight</em>, and there are as many as there are basic columns.
 * With k of them and m rows, a pivot costs at most k·m, so a tall LP is as cheap as a wide one.
 */
final class BasisInverse extends BasisFactor {
  /** A column is dense when more than one in this many of its entries is not zero. */
  private static final int DENSE = 4;

  /** Computing the weights costs less than a dense pivot, so this adds a few percent at most. */
  private static final int PIVOTS_PER_WEIGHING = 25;

  /** The stored columns. The first {@code tight} are in use, and later ones are spare. */
  private double[][] stored = new double[0][];

  private int pivotsSinceWeights;
  private int allocated;
  private int tight;
  private int[] rowOfSlot = new int[0];
  private int[] slotOfRow = new int[0];

  /** The inverse times the right side so far, by position. It is zero between solves. */
  private double[] sum = new double[0];

  BasisInverse(ScaledLp lp) {
    super(lp);
  }

  /** Pivots the wanted columns into the slack basis. */
  @Override
  void factor(boolean[] wanted) {
    size = 0;
    tight = 0;
    reserve();
    Arrays.fill(position, 0, lp.columns, -1);
    addNewRows();
    moveTo(wanted);
    age = 0;
  }

  /**
   * Computes the weights afresh now and then. Their updates cancel badly beside a penalty's cuts.
   */
  @Override
  boolean refreshIfSlow() {
    if (pivotsSinceWeights >= PIVOTS_PER_WEIGHING) {
      pivotsSinceWeights = 0;
      lp.work += (long) tight * size / 2;
      double[] weights = weight;
      for (int place = 0; place < size; place++) {
        weights[place] = head[place] >= lp.columns ? 1 : 0;
      }
      for (int slot = 0; slot < tight; slot++) {
        double[] inverse = stored[slot];
        for (int place = 0, end = size; place < end; place++) {
          weights[place] += inverse[place] * inverse[place];
        }
      }
    }
    return true;
  }

  @Override
  void dropRows(BitSet removed) {
    super.dropRows(removed);
    for (int kept = 0, old = removed.nextClearBit(0);
        kept < size;
        kept++, old = removed.nextClearBit(old + 1)) {
      slotOfRow[kept] = slotOfRow[old];
      if (slotOfRow[kept] >= 0) {
        rowOfSlot[slotOfRow[kept]] = kept;
      }
    }
  }

  @Override
  void movePosition(int from, int to) {
    super.movePosition(from, to);
    for (int slot = 0; slot < tight; slot++) {
      stored[slot][to] = stored[slot][from];
    }
  }

  /** Overwrites the last column. */
  @Override
  void addNewRows() {
    reserve();
    for (; size < lp.rows; size++) {
      head[size] = lp.columns + size;
      position[lp.columns + size] = size;
      slotOfRow[size] = -1;
      weight[size] = 1;
      column.size = 0;
      for (int entry = lp.rowStart[size]; entry < lp.rowStart[size + 1]; entry++) {
        int place = position[lp.rowColumn[entry]];
        if (place >= 0) {
          column.add(place, lp.rowValue[entry]);
        }
      }
      for (int slot = 0; slot < tight; slot++) {
        double[] inverse = stored[slot];
        double product = 0;
        for (int k = 0; k < column.size; k++) {
          product += column.value[k] * inverse[column.index[k]];
        }
        inverse[size] = product;
        weight[size] += product * product;
      }
    }
  }

  @Override
  void addToRightSide(int row, double amount) {
    int slot = slotOfRow[row];
    double[] target = sum;
    if (slot < 0) {
      target[position[lp.columns + row]] -= amount;
      return;
    }
    double[] inverse = stored[slot];
    lp.work += size / 3;
    for (int place = 0, end = size; place < end; place++) {
      target[place] += amount * inverse[place];
    }
  }

  @Override
  void solveRightSide(double noise) {
    pack(noise, change);
  }

  @Override
  void solveColumn(int variable) {
    addColumnToRightSide(variable, 1);
    pack(Tolerances.NOISE, column);
  }

  private void pack(double noise, PackedVector result) {
    int[] index = result.index;
    double[] value = result.value;
    int count = 0;
    for (int place = 0; place < size; place++) {
      index[count] = place;
      value[count] = sum[place];
      count += Math.abs(sum[place]) <= noise ? 0 : 1;
    }
    Arrays.fill(sum, 0, size, 0);
    result.size = count;
  }

  @Override
  void readRow(int place) {
    int count = 0;
    for (int slot = 0; slot < tight; slot++) {
      double value = stored[slot][place];
      row.index[count] = rowOfSlot[slot];
      row.value[count] = value;
      count += Math.abs(value) > Tolerances.NOISE ? 1 : 0;
    }
    row.size = count;
    if (head[place] >= lp.columns) {
      row.add(head[place] - lp.columns, -1);
    }
  }

  @Override
  void multipliers(double[] cost, double[] target) {
    lp.work += (long) tight * size;
    for (int each = 0; each < size; each++) {
      double price = 0;
      if (slotOfRow[each] < 0) {
        price = -cost[lp.columns + each];
      } else {
        double[] inverse = stored[slotOfRow[each]];
        for (int place = 0; place < size; place++) {
          price += cost[head[place]] * inverse[place];
        }
      }
      target[each] = price;
    }
  }

  @Override
  void pivot(int place, int entering, double pivot) {
    int leaving = head[place];
    if (leaving >= lp.columns) {
      store(leaving - lp.columns, place);
    }
    double reciprocal = 1 / pivot;
    double length = 0;
    boolean dense = column.size * DENSE > size;
    lp.work += 4L * size + row.size * (10L + (dense ? size / 2 : 2L * column.size));
    for (int k = 0; dense && k < column.size; k++) {
      sum[column.index[k]] = column.value[k];
    }
    for (int entry = 0; entry < row.size; entry++) {
      double[] inverse = stored[slotOfRow[row.index[entry]]];
      double factor = row.value[entry] * reciprocal;
      if (dense) {
        subtractDensely(inverse, factor);
      } else {
        subtractSparsely(inverse, factor);
      }
      inverse[place] = factor;
      length += factor * factor;
    }
    Arrays.fill(sum, 0, dense ? size : 0, 0);
    weight[place] = length;
    pivotsSinceWeights++;
    exchange(place, entering);
    if (entering >= lp.columns) {
      release(entering - lp.columns);
    }
  }

  private void subtractSparsely(double[] inverse, double factor) {
    int[] places = column.index;
    double[] entering = column.value;
    for (int k = 0, end = column.size; k < end; k++) {
      int place = places[k];
      double before = inverse[place];
      double after = before - factor * entering[k];
      inverse[place] = after;
      weight[place] += after * after - before * before;
    }
  }

  /** Does the same with the column spread out in {@link #sum}, in a loop that is vectorised. */
  private void subtractDensely(double[] inverse, double factor) {
    double[] entering = sum;
    double[] weights = weight;
    for (int place = 0, end = size; place < end; place++) {
      double before = inverse[place];
      double after = before - factor * entering[place];
      inverse[place] = after;
      weights[place] += after * after - before * before;
    }
  }

  private void store(int tightRow, int place) {
    if (tight == allocated) {
      stored[allocated++] = new double[sum.length];
    }
    Arrays.fill(stored[tight], 0, size, 0);
    stored[tight][place] = -1;
    rowOfSlot[tight] = tightRow;
    slotOfRow[tightRow] = tight++;
  }

  private void release(int slackRow) {
    int slot = slotOfRow[slackRow];
    double[] spare = stored[slot];
    tight--;
    stored[slot] = stored[tight];
    stored[tight] = spare;
    rowOfSlot[slot] = rowOfSlot[tight];
    slotOfRow[rowOfSlot[slot]] = slot;
    slotOfRow[slackRow] = -1;
  }

  @Override
  void reserve() {
    super.reserve();
    if (sum.length < head.length) {
      int capacity = head.length;
      sum = new double[capacity];
      rowOfSlot = Arrays.copyOf(rowOfSlot, capacity);
      slotOfRow = Arrays.copyOf(slotOfRow, capacity);
      stored = Arrays.copyOf(stored, capacity);
      for (int slot = 0; slot < allocated; slot++) {
        stored[slot] = Arrays.copyOf(stored[slot], capacity);
      }
    }
  }
}
