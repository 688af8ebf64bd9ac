package dev.recourse.engine.presolve;

import dev.recourse.engine.lp.Basis;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import java.util.BitSet;
import java.util.function.Function;

/**
 * Solves an LP through a smaller one, and maps the answers back. An edit that spoils a reduction,
 * such as a new bound on a fixed column, has the LP reduced again without it. That soon settles,
 * since a row or column that has been edited so is kept for good.
 *
 * <p>Its bases are those of the smaller LP, and one of another size is ignored.
 */
public final class PresolvedLp implements LpSolver {
  private final LpModel model;
  private final Function<LpModel, LpSolver> backEnd;
  private final BitSet keptRows = new BitSet();
  private final BitSet keptColumns = new BitSet();

  /** Rows after these, such as cuts, stay as they are. */
  private int reducibleRows;

  private ReducedLp reduced;
  private boolean spoiled;
  private long earlierIterations;
  private long earlierWork;
  private long earlierFallbacks;

  private PresolvedLp(LpModel model, Reduction reduction, Function<LpModel, LpSolver> backEnd) {
    this.model = model;
    this.backEnd = backEnd;
    reducibleRows = model.rows();
    reduced = new ReducedLp(model, reduction, backEnd);
    model.observe(new EditObserver());
  }

  /** Attaches {@code backEnd} to a reduced LP, or to the model itself if nothing can be removed. */
  public static LpSolver attach(LpModel model, Function<LpModel, LpSolver> backEnd) {
    Reduction reduction = new Reduction(model, model.rows(), new BitSet(), new BitSet());
    return reduction.isEmpty() ? backEnd.apply(model) : new PresolvedLp(model, reduction, backEnd);
  }

  @Override
  public LpModel model() {
    return model;
  }

  @Override
  public LpStatus solve(double cutoff, int iterationLimit) {
    applyEdits();
    for (int row = reduced.placeSubstitutedRows(); row >= 0; row = reduced.placeSubstitutedRows()) {
      keptRows.set(row);
      spoiled = true;
      applyEdits();
    }
    // Passing the bounds on and the dual values back takes about this long, even with no solve.
    earlierWork += 5L * reducibleRows + 1;
    return reduced.solve(cutoff, iterationLimit);
  }

  @Override
  public double objective() {
    return reduced.objective();
  }

  @Override
  public double value(int column) {
    return reduced.value(column);
  }

  @Override
  public double dual(int row) {
    return reduced.dual(row);
  }

  @Override
  public double reducedCost(int column) {
    return reduced.reducedCost(column);
  }

  @Override
  public Basis basis() {
    applyEdits();
    return reduced.solver.basis();
  }

  @Override
  public void setBasis(Basis basis) {
    applyEdits();
    LpModel smaller = reduced.solver.model();
    if (basis.variables() == smaller.columns() + smaller.rows()) {
      reduced.solver.setBasis(basis);
    }
  }

  @Override
  public long iterations() {
    return earlierIterations + reduced.solver.iterations();
  }

  @Override
  public long work() {
    return earlierWork + reduced.solver.work();
  }

  @Override
  public long fallbacks() {
    return earlierFallbacks + reduced.solver.fallbacks();
  }

  @Override
  public void close() {
    reduced.solver.close();
    model.observe(null);
  }

  private void applyEdits() {
    if (!isStale() && reduced.rows() < model.rows()) {
      keepColumnsFrom(reduced.rows());
    }
    if (isStale()) {
      keepColumnsFrom(reducibleRows);
      earlierIterations = iterations();
      earlierWork = work();
      earlierFallbacks = fallbacks();
      reduced.solver.close();
      reduced =
          new ReducedLp(model, new Reduction(model, reducibleRows, keptRows, keptColumns), backEnd);
      spoiled = false;
    }
    while (reduced.rows() < model.rows()) {
      reduced.addRow(reduced.rows());
    }
  }

  /** Keeps every column of the rows from {@code first} on. */
  private void keepColumnsFrom(int first) {
    for (int row = first; row < model.rows(); row++) {
      for (int entry = 0; entry < model.entries(row); entry++) {
        keepColumn(model.entryColumn(row, entry));
      }
    }
  }

  private void keepColumn(int column) {
    keptColumns.set(column);
    spoiled = isStale() || reduced.reduction.columnIndex[column] < 0;
  }

  private boolean isStale() {
    return spoiled || model.columns() != reduced.reduction.columnIndex.length;
  }

  private final class EditObserver implements LpModel.Observer {
    @Override
    public void columnBoundsChanged(int column) {
      keepColumn(column);
      if (!spoiled) {
        reduced.columnBoundsChanged(column);
      }
    }

    @Override
    public void rowBoundsChanged(int row) {
      if (!isStale() && row < reduced.rows()) {
        reduced.rowBoundsChanged(row);
      }
    }

    @Override
    public void costChanged(int column) {
      reduced.costsChanged();
    }

    @Override
    public void coefficientChanged(int row, int column, double value) {
      keptRows.set(row);
      keepColumn(column);
      spoiled = spoiled || reduced.index(row) < 0;
      if (!spoiled && row < reduced.rows()) {
        reduced.setCoefficient(row, column, value);
      }
    }

    @Override
    public void removingRows(BitSet rows) {
      int reducible = rows.get(0, reducibleRows).cardinality();
      if (reducible > 0) {
        reducibleRows -= reducible;
        keptRows.clear();
        spoiled = true;
      } else if (!isStale()) {
        reduced.removeRows(rows);
      }
    }

    @Override
    public void removingColumns(BitSet columns) {
      keptColumns.clear();
      spoiled = true;
    }
  }
}
