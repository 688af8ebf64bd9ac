package dev.recourse.engine.backend;

import dev.recourse.engine.highs.HighsLp;
import dev.recourse.engine.lp.Basis;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.simplex.Doubt;
import dev.recourse.engine.simplex.ResidentLp;
import java.util.function.Function;

/**
 * The default LP back end: the resident simplex while the LP is small, and otherwise HiGHS.
 *
 * <p>A solve that the resident simplex doubts goes to HiGHS and is counted. HiGHS then keeps the LP
 * for a number of solves that doubles with each doubt in close succession.
 */
public final class TunedLp implements LpSolver {
  /** The most entries that the resident simplex's inverse may come to hold. */
  static final long LARGEST_INVERSE = 500 * 500;

  /** The same under pricing, where HiGHS would have to start over after most edits. */
  private static final long LARGEST_PRICED_INVERSE = 2500 * 2500;

  private static final int LONGEST_ABSENCE = 1 << 12;
  private static final int TRUSTED_AFTER = 100;

  private final LpModel model;
  private final Function<LpModel, LpSolver> residentFactory;
  private final long largestInverse;
  private LpSolver current;
  private boolean resident;
  private long earlierIterations;
  private long fallbacks;
  private long solves;
  private long returnAt;
  private int absence = 1;

  /** Attaches to {@code model}. */
  public TunedLp(LpModel model) {
    this(model, ResidentLp::new);
  }

  /** Attaches to a model whose columns are priced, and whose rows and columns come and go. */
  public static TunedLp forPricing(LpModel model) {
    return new TunedLp(model, ResidentLp::forPricing, LARGEST_PRICED_INVERSE);
  }

  TunedLp(LpModel model, Function<LpModel, LpSolver> residentFactory) {
    this(model, residentFactory, LARGEST_INVERSE);
  }

  private TunedLp(LpModel model, Function<LpModel, LpSolver> residentFactory, long largestInverse) {
    this.largestInverse = largestInverse;
    this.model = model;
    this.residentFactory = residentFactory;
    resident = isSmall(model);
    current = resident ? residentFactory.apply(model) : new HighsLp(model);
  }

  @Override
  public LpStatus solve(double cutoff, int iterationLimit) {
    solves++;
    boolean wanted = solves > returnAt && isSmall(model);
    if (wanted != resident) {
      Basis basis = current.basis();
      switchTo(wanted);
      current.setBasis(basis);
    }
    try {
      return current.solve(cutoff, iterationLimit);
    } catch (Doubt doubt) {
      fallbacks++;
      absence = solves > returnAt + TRUSTED_AFTER ? 1 : Math.min(2 * absence, LONGEST_ABSENCE);
      returnAt = solves + absence;
      switchTo(false);
      return current.solve(cutoff, iterationLimit);
    }
  }

  private boolean isSmall(LpModel model) {
    return (long) model.rows() * Math.min(model.rows(), model.columns()) <= largestInverse;
  }

  private void switchTo(boolean toResident) {
    earlierIterations += current.iterations();
    current.close();
    resident = toResident;
    current = resident ? residentFactory.apply(model) : new HighsLp(model);
  }

  @Override
  public LpModel model() {
    return model;
  }

  @Override
  public double objective() {
    return current.objective();
  }

  @Override
  public double value(int column) {
    return current.value(column);
  }

  @Override
  public double dual(int row) {
    return current.dual(row);
  }

  @Override
  public double reducedCost(int column) {
    return current.reducedCost(column);
  }

  @Override
  public Basis basis() {
    return current.basis();
  }

  @Override
  public void setBasis(Basis basis) {
    current.setBasis(basis);
  }

  @Override
  public int basicVariable(int position) {
    return current.basicVariable(position);
  }

  @Override
  public void tableauMultipliers(int position, double[] multipliers) {
    current.tableauMultipliers(position, multipliers);
  }

  @Override
  public long iterations() {
    return earlierIterations + current.iterations();
  }

  @Override
  public long fallbacks() {
    return fallbacks;
  }

  @Override
  public void close() {
    current.close();
  }
}
