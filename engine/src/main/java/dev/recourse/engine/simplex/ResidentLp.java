package dev.recourse.engine.simplex;

import dev.recourse.engine.lp.Basis;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The resident dual simplex as an LP back end. Its {@code solve} throws {@link UnverifiedAnswer}
 * where it cannot confirm an answer, so it is used behind a back end that then turns to HiGHS.
 *
 * <p>New bounds, costs and rows keep the basis inverse, and another basis is reached from it by
 * pivots. Other edits keep the basis alone, unless it is made {@link #forPricing}.
 */
public final class ResidentLp implements LpSolver {
  private final LpModel model;
  private final ScaledLp lp;
  private final DualSimplex simplex;
  private final @Nullable LpReshaping reshaping;
  private boolean matrixStale;
  private LpStatus status = LpStatus.ITERATION_LIMIT;
  private boolean costsStale;

  /** Whether the model must be read again. The basis is then saved in the four sets below. */
  private boolean unloaded = true;

  private final BitSet basicColumns = new BitSet();
  private final BitSet highColumns = new BitSet();
  private final BitSet tightRows = new BitSet();
  private final BitSet highRows = new BitSet();
  private boolean[] wanted = new boolean[0];

  /** Attaches to {@code model}, starting from the slack basis. */
  public ResidentLp(LpModel model) {
    this(model, false);
  }

  /** Returns a solver that keeps its scales and its inverse as rows and columns come and go. */
  public static ResidentLp forPricing(LpModel model) {
    return new ResidentLp(model, true);
  }

  private ResidentLp(LpModel model, boolean reshapes) {
    this.model = model;
    lp = new ScaledLp(model);
    simplex = new DualSimplex(model, lp);
    reshaping = reshapes ? new LpReshaping(lp, simplex.basis, simplex.solution) : null;
    model.observe(new EditObserver());
  }

  @Override
  public LpModel model() {
    return model;
  }

  @Override
  public LpStatus solve(double cutoff, int iterationLimit) {
    applyEdits();
    status = simplex.solve(cutoff / lp.costScale, iterationLimit);
    return status;
  }

  @Override
  public double objective() {
    return switch (status) {
      case INFEASIBLE -> simplex.farkasMargin;
      case UNBOUNDED -> Double.NEGATIVE_INFINITY;
      default -> simplex.solution.objective * lp.costScale;
    };
  }

  @Override
  public double value(int column) {
    return simplex.solution.value[column] * lp.scale[column];
  }

  @Override
  public double dual(int row) {
    if (status == LpStatus.INFEASIBLE) {
      return simplex.farkas[row];
    }
    int slack = lp.columns + row;
    return simplex.basis.position[slack] >= 0 ? 0 : reducedCost(slack);
  }

  @Override
  public double reducedCost(int column) {
    return simplex.solution.reducedCost[column] * lp.costScale / lp.scale[column];
  }

  @Override
  public Basis basis() {
    applyEdits();
    List<Basis.State> states = new ArrayList<>(lp.variables());
    for (int variable = 0; variable < lp.variables(); variable++) {
      if (simplex.basis.position[variable] >= 0) {
        states.add(Basis.State.BASIC);
      } else {
        boolean high = simplex.solution.direction[variable] < 0;
        states.add(high ? Basis.State.AT_UPPER : Basis.State.AT_LOWER);
      }
    }
    return new Basis(states);
  }

  @Override
  public void setBasis(Basis basis) {
    if (reshaping != null) {
      applyEdits();
    }
    boolean sameShape = !unloaded && lp.columns == model.columns() && lp.rows == model.rows();
    if (!sameShape) {
      unload();
    }
    for (int column = 0; column < model.columns(); column++) {
      Basis.State state = basis.states().get(column);
      basicColumns.set(column, state == Basis.State.BASIC);
      highColumns.set(column, state == Basis.State.AT_UPPER);
    }
    for (int row = 0; row < model.rows(); row++) {
      Basis.State state = basis.states().get(model.columns() + row);
      tightRows.set(row, state != Basis.State.BASIC);
      highRows.set(row, state == Basis.State.AT_UPPER);
    }
    if (sameShape) {
      applySavedBasis();
      simplex.basis.pivotTo(wanted);
      simplex.costsChanged();
    }
  }

  @Override
  public int basicVariable(int position) {
    return simplex.basis.head[position];
  }

  @Override
  public void tableauMultipliers(int position, double[] multipliers) {
    BasisInverse basis = simplex.basis;
    basis.readRow(position);
    Arrays.fill(multipliers, 0, lp.rows, 0);
    for (int k = 0; k < basis.rowSize; k++) {
      int row = basis.rowSupport[k];
      multipliers[row] =
          basis.rowValue[k] * lp.scale[basis.head[position]] / lp.scale[lp.columns + row];
    }
  }

  @Override
  public long iterations() {
    return simplex.pivots.count;
  }

  @Override
  public long work() {
    return lp.work;
  }

  @Override
  public void close() {
    model.observe(null);
  }

  private void applyEdits() {
    int added = model.columns() - lp.columns;
    if (unloaded || added > (reshaping == null ? 0 : lp.columns)) {
      unload();
      load();
    } else if (reshaping != null && (added > 0 || matrixStale)) {
      if (added > 0) {
        reshaping.addColumns(added);
      }
      lp.reload();
      simplex.costsChanged();
    }
    matrixStale = false;
    if (lp.rows < model.rows()) {
      int first = lp.variables();
      lp.loadNewRows();
      simplex.basis.addNewRows();
      simplex.solution.startFrom(first);
    }
    if (costsStale) {
      lp.loadCosts();
      simplex.costsChanged();
      costsStale = false;
    }
  }

  private void unload() {
    if (unloaded) {
      return;
    }
    unloaded = true;
    matrixStale = false;
    for (int column = 0; column < lp.columns; column++) {
      basicColumns.set(column, simplex.basis.position[column] >= 0);
      highColumns.set(column, simplex.solution.direction[column] < 0);
    }
    tightRows.clear();
    highRows.clear();
    for (int row = 0; row < lp.rows; row++) {
      tightRows.set(row, simplex.basis.position[lp.columns + row] < 0);
      highRows.set(row, simplex.solution.direction[lp.columns + row] < 0);
    }
  }

  private void load() {
    lp.load();
    simplex.solution.startFrom(0);
    applySavedBasis();
    simplex.basis.factor(wanted);
    simplex.costsChanged();
    unloaded = false;
    costsStale = false;
  }

  /** Reads from the saved basis which variables should be basic, and the bounds of the others. */
  private void applySavedBasis() {
    if (wanted.length < lp.variables()) {
      wanted = new boolean[2 * lp.variables()];
    }
    for (int variable = 0; variable < lp.variables(); variable++) {
      int row = variable - lp.columns;
      wanted[variable] = row < 0 ? basicColumns.get(variable) : !tightRows.get(row);
      boolean high = row < 0 ? highColumns.get(variable) : highRows.get(row);
      simplex.solution.direction[variable] = high ? -1 : 1;
    }
  }

  private final class EditObserver implements LpModel.Observer {
    @Override
    public void columnBoundsChanged(int column) {
      simplex.boundsChanged();
      if (!unloaded && column < lp.columns) {
        lp.loadColumnBounds(column);
      }
    }

    @Override
    public void rowBoundsChanged(int row) {
      simplex.boundsChanged();
      if (!unloaded && row < lp.rows) {
        lp.loadRowBounds(row);
      }
    }

    @Override
    public void costChanged(int column) {
      costsStale = true;
    }

    @Override
    public void coefficientChanged(int row, int column, double value) {
      unload();
    }

    @Override
    public void removingColumns(BitSet columns) {
      if (!reshaped(change -> change.removeColumns(columns))) {
        compact(basicColumns, columns, model.columns());
        compact(highColumns, columns, model.columns());
      }
    }

    /** Removes rows or columns and keeps the inverse, or else saves the basis and returns false. */
    private boolean reshaped(Predicate<LpReshaping> removal) {
      if (reshaping != null && !unloaded) {
        applyEdits();
        matrixStale = removal.test(reshaping);
        simplex.boundsChanged();
      }
      if (!matrixStale) {
        unload();
      }
      return matrixStale;
    }

    @Override
    public void removingRows(BitSet rows) {
      if (!reshaped(change -> change.removeRows(rows))) {
        compact(tightRows, rows, model.rows());
        compact(highRows, rows, model.rows());
      }
    }

    private static void compact(BitSet flags, BitSet removed, int size) {
      int kept = 0;
      for (int old = removed.nextClearBit(0); old < size; old = removed.nextClearBit(old + 1)) {
        flags.set(kept++, flags.get(old));
      }
      flags.clear(kept, size);
    }
  }
}
