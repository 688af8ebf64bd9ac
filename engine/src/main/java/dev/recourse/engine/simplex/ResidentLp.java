package dev.recourse.engine.simplex;

import dev.recourse.engine.lp.Basis;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.TableauRows;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/**
 * The resident dual simplex as an LP back end. Its {@code solve} throws {@link UnverifiedAnswer}
 * where it cannot confirm an answer, so it is used behind a back end that then turns to HiGHS.
 *
 * <p>New bounds, costs and rows keep the factors of the basis. Removing rows keeps the scales and
 * the steepest-edge weights, and a dense inverse too, until as many rows have come as the LP had
 * when it was scaled. Other edits keep the basis alone, unless the LP is priced.
 */
public final class ResidentLp implements LpSolver, TableauRows {
  private final LpModel model;
  private final ScaledLp lp;
  private final DualSimplex simplex;
  private final LpReshaping reshaping;
  private final boolean priced;

  /** How many more rows may come before the scales count as stale. */
  private int rowsUntilRescaling;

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

  /** Attaches to {@code model} with a dense inverse, starting from the slack basis. */
  public ResidentLp(LpModel model) {
    this(model, false, false);
  }

  /**
   * Attaches to {@code model}, starting from the slack basis.
   *
   * @param sparse whether to keep LU factors in place of the inverse
   * @param priced whether to keep the scales and the basis's factors as columns come and go
   */
  public ResidentLp(LpModel model, boolean sparse, boolean priced) {
    this.model = model;
    this.priced = priced;
    lp = new ScaledLp(model);
    simplex = new DualSimplex(model, lp, sparse ? new SparseBasis(lp) : new BasisInverse(lp));
    reshaping = new LpReshaping(lp, simplex.basis, simplex.solution);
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
    BasisFactor basis = simplex.basis;
    float[] weights = new float[basis instanceof SparseBasis ? lp.rows : 0];
    for (int variable = 0, count = 0; count < weights.length; variable++) {
      if (basis.position[variable] >= 0) {
        weights[count++] = (float) basis.weight[basis.position[variable]];
      }
    }
    lp.work += 4L * lp.variables();
    return new Basis(lp.variables(), this::state, weights);
  }

  private Basis.State state(int variable) {
    if (simplex.basis.position[variable] >= 0) {
      return Basis.State.BASIC;
    }
    return simplex.solution.direction[variable] < 0 ? Basis.State.AT_UPPER : Basis.State.AT_LOWER;
  }

  @Override
  public void setBasis(Basis basis) {
    if (priced || matrixStale) {
      applyEdits();
    }
    reserveWanted();
    for (int variable = 0, end = model.columns() + model.rows(); variable < end; variable++) {
      wanted[variable] = basis.state(variable) == Basis.State.BASIC;
    }
    if (unloaded || lp.columns != model.columns() || lp.rows != model.rows()) {
      unload();
      saveBasis(model.columns(), model.rows(), basis::state);
      return;
    }
    for (int variable = 0, end = lp.variables(); variable < end; variable++) {
      simplex.solution.direction[variable] = basis.state(variable) == Basis.State.AT_UPPER ? -1 : 1;
    }
    lp.work += 6L * lp.variables();
    simplex.basis.moveTo(wanted);
    simplex.basisChanged();
    if (simplex.basis instanceof SparseBasis) {
      takeWeights(basis.weights());
    }
  }

  @Override
  public void forgetBasis() {
    unload();
  }

  private void takeWeights(float[] weights) {
    for (int variable = 0, count = 0; count < weights.length; variable++) {
      if (wanted[variable]) {
        int place = simplex.basis.position[variable];
        if (place >= 0) {
          simplex.basis.weight[place] = weights[count];
        }
        count++;
      }
    }
  }

  @Override
  public Optional<TableauRows> tableau() {
    return Optional.of(this);
  }

  @Override
  public int basicVariable(int position) {
    return simplex.basis.head[position];
  }

  @Override
  public void tableauMultipliers(int position, double[] multipliers) {
    BasisFactor basis = simplex.basis;
    basis.readRow(position);
    Arrays.fill(multipliers, 0, lp.rows, 0);
    for (int k = 0; k < basis.row.size; k++) {
      int row = basis.row.index[k];
      multipliers[row] =
          basis.row.value[k] * lp.scale[basis.head[position]] / lp.scale[lp.columns + row];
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
    if (unloaded || added > (priced ? lp.columns : 0)) {
      unload();
      load();
    } else if (added > 0 || matrixStale) {
      if (added > 0) {
        reshaping.addColumns(added);
      }
      lp.reload();
      simplex.basis.matrixReloaded();
      simplex.costsChanged();
    }
    matrixStale = false;
    if (lp.rows < model.rows()) {
      int first = lp.variables();
      rowsUntilRescaling -= model.rows() - lp.rows;
      lp.loadNewRows();
      simplex.basis.addNewRows();
      simplex.solution.startFrom(first);
      simplex.boundsChanged();
    }
    if (costsStale) {
      lp.loadCosts();
      simplex.costsChanged();
      costsStale = false;
    }
  }

  private void unload() {
    if (!unloaded) {
      unloaded = true;
      matrixStale = false;
      saveBasis(lp.columns, lp.rows, this::state);
    }
  }

  private void saveBasis(int columns, int rows, IntFunction<Basis.State> states) {
    for (int column = 0; column < columns; column++) {
      Basis.State state = states.apply(column);
      basicColumns.set(column, state == Basis.State.BASIC);
      highColumns.set(column, state == Basis.State.AT_UPPER);
    }
    tightRows.clear();
    highRows.clear();
    for (int row = 0; row < rows; row++) {
      Basis.State state = states.apply(columns + row);
      tightRows.set(row, state != Basis.State.BASIC);
      highRows.set(row, state == Basis.State.AT_UPPER);
    }
  }

  private void reserveWanted() {
    if (wanted.length < model.columns() + model.rows()) {
      wanted = new boolean[2 * (model.columns() + model.rows())];
    }
  }

  private void load() {
    lp.load();
    rowsUntilRescaling = lp.rows;
    simplex.solution.startFrom(0);
    applySavedBasis();
    simplex.basis.forget();
    simplex.basis.factor(wanted);
    simplex.costsChanged();
    unloaded = false;
    costsStale = false;
  }

  /** Reads from the saved basis which variables should be basic, and the bounds of the others. */
  private void applySavedBasis() {
    reserveWanted();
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
      if (!reshaped(priced, change -> change.removeColumns(columns))) {
        compact(basicColumns, columns, model.columns());
        compact(highColumns, columns, model.columns());
      }
    }

    /**
     * Removes rows or columns and keeps the basis as it is, or else saves the basis and returns
     * false.
     */
    private boolean reshaped(boolean allowed, Predicate<LpReshaping> removal) {
      boolean kept = false;
      if (allowed && !unloaded) {
        applyEdits();
        kept = removal.test(reshaping);
        simplex.boundsChanged();
      }
      if (!kept) {
        unload();
      }
      matrixStale = kept;
      return kept;
    }

    @Override
    public void removingRows(BitSet rows) {
      if (!reshaped(priced || rowsUntilRescaling > 0, change -> change.removeRows(rows))) {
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
