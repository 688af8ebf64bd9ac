package dev.recourse.engine.highs;

import com.sun.jna.Pointer;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.SparseVector;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Keeps the model inside a HiGHS instance equal to an {@link LpModel}, in few native calls. */
final class HighsMirror implements LpModel.Observer {
  private final Pointer highs;
  private final LpModel model;
  private final BitSet changedColumns = new BitSet();
  private final BitSet changedRows = new BitSet();
  private final BitSet changedCosts = new BitSet();
  private int rows;
  private int columns;

  HighsMirror(Pointer highs, LpModel model) {
    this.highs = highs;
    this.model = model;
  }

  /** Sends every edit that HiGHS has not seen. */
  void flush() {
    if (columns < model.columns()) {
      keepingTinyEntries(this::sendNewColumns);
    }
    if (rows < model.rows()) {
      keepingTinyEntries(this::sendNewRows);
    }
    if (!changedColumns.isEmpty()) {
      int[] set = drain(changedColumns);
      HighsApi.check(
          HighsApi.Highs_changeColsBoundsBySet(
              highs, set.length, set, read(set, model::lower), read(set, model::upper)),
          "change bounds");
    }
    if (!changedRows.isEmpty()) {
      int[] set = drain(changedRows);
      HighsApi.check(
          HighsApi.Highs_changeRowsBoundsBySet(
              highs, set.length, set, read(set, model::rowLower), read(set, model::rowUpper)),
          "change right-hand sides");
    }
    if (!changedCosts.isEmpty()) {
      int[] set = drain(changedCosts);
      HighsApi.check(
          HighsApi.Highs_changeColsCostBySet(highs, set.length, set, read(set, model::cost)),
          "change costs");
    }
  }

  @Override
  public void columnBoundsChanged(int column) {
    changedColumns.set(column);
  }

  @Override
  public void rowBoundsChanged(int row) {
    changedRows.set(row);
  }

  @Override
  public void costChanged(int column) {
    changedCosts.set(column);
  }

  @Override
  public void coefficientChanged(int row, int column, double value) {
    if (row < rows && column < columns) {
      keepingTinyEntries(
          () ->
              HighsApi.check(
                  HighsApi.Highs_changeCoeff(highs, row, column, value), "change a coefficient"));
    }
  }

  @Override
  public void removingRows(BitSet removed) {
    flush();
    int[] set = removed.stream().toArray();
    HighsApi.check(HighsApi.Highs_deleteRowsBySet(highs, set.length, set), "remove rows");
    rows -= set.length;
  }

  @Override
  public void removingColumns(BitSet removed) {
    flush();
    int[] set = removed.stream().toArray();
    HighsApi.check(HighsApi.Highs_deleteColsBySet(highs, set.length, set), "remove columns");
    columns -= set.length;
  }

  /** Lowers the size below which HiGHS drops entries. Its Farkas proofs need the default back. */
  private void keepingTinyEntries(Runnable send) {
    HighsApi.set(highs, "small_matrix_value", 1e-12);
    send.run();
    HighsApi.set(highs, "small_matrix_value", 1e-9);
  }

  private void sendNewColumns() {
    int[] added = IntStream.range(columns, model.columns()).toArray();
    List<SparseVector.Builder> builders =
        Stream.generate(SparseVector.Builder::new).limit(added.length).toList();
    for (int row = 0; row < rows; row++) {
      int entry = model.entries(row) - 1;
      for (; entry >= 0 && model.entryColumn(row, entry) >= columns; entry--) {
        builders
            .get(model.entryColumn(row, entry) - columns)
            .add(row, model.entryValue(row, entry));
      }
    }
    Packed matrix = new Packed(builders.stream().map(SparseVector.Builder::build).toList());
    HighsApi.check(
        HighsApi.Highs_addCols(
            highs,
            added.length,
            read(added, model::cost),
            read(added, model::lower),
            read(added, model::upper),
            matrix.values.length,
            matrix.starts,
            matrix.indices,
            matrix.values),
        "add columns");
    columns = model.columns();
  }

  private void sendNewRows() {
    int[] added = IntStream.range(rows, model.rows()).toArray();
    Packed matrix = new Packed(Arrays.stream(added).mapToObj(model::row).toList());
    HighsApi.check(
        HighsApi.Highs_addRows(
            highs,
            added.length,
            read(added, model::rowLower),
            read(added, model::rowUpper),
            matrix.values.length,
            matrix.starts,
            matrix.indices,
            matrix.values),
        "add rows");
    rows = model.rows();
  }

  private static int[] drain(BitSet changed) {
    int[] set = changed.stream().toArray();
    changed.clear();
    return set;
  }

  private static double[] read(int[] indices, IntToDoubleFunction source) {
    return Arrays.stream(indices).mapToDouble(source).toArray();
  }

  /** Sparse vectors laid end to end. */
  private static final class Packed {
    final int[] starts;
    final int[] indices;
    final double[] values;

    Packed(List<SparseVector> vectors) {
      starts = new int[vectors.size()];
      indices = new int[vectors.stream().mapToInt(SparseVector::size).sum()];
      values = new double[indices.length];
      int next = 0;
      for (int k = 0; k < starts.length; k++) {
        starts[k] = next;
        SparseVector vector = vectors.get(k);
        for (int entry = 0; entry < vector.size(); entry++) {
          indices[next] = vector.index(entry);
          values[next++] = vector.value(entry);
        }
      }
    }
  }
}
