package dev.recourse.engine.backend;

import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.highs.HighsLp;
import dev.recourse.engine.lp.Basis;
import dev.recourse.engine.lp.LpAnswer;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.precise.PreciseSimplex;
import dev.recourse.engine.simplex.ResidentLp;
import dev.recourse.engine.simplex.UnverifiedAnswer;
import java.util.Optional;
import java.util.function.Function;

/**
 * The default LP back end: the resident simplex while the LP is small, and otherwise HiGHS.
 *
 * <p>When the resident simplex cannot verify an answer, HiGHS solves the LP and keeps it for some
 * more solves. Their number doubles if that soon happens again. A tiny LP, and one that HiGHS
 * cannot solve either, goes to the {@link PreciseSimplex}.
 */
public final class AutoLpSolver implements LpSolver {
  /** The most entries that the resident simplex's inverse may come to hold. */
  static final long LARGEST_INVERSE = 500 * 500;

  /** The limit under column generation, where HiGHS would have to start over after most edits. */
  private static final long LARGEST_PRICED_INVERSE = 2500 * 2500;

  /** Up to this many entries, a precise solve takes no longer than setting HiGHS up. */
  private static final long TINY_TABLEAU = 20_000;

  private static final int MOST_HIGHS_SOLVES = 1 << 12;
  private static final int TRUSTED_AFTER = 100;

  private final LpModel model;
  private final Function<LpModel, LpSolver> residentFactory;
  private final long largestInverse;
  private LpSolver current;
  private LpAnswer answer;
  private boolean resident;
  private long earlierIterations;
  private long earlierWork;
  private long fallbacks;
  private long solves;
  private long residentAfter;
  private int highsSolves = 1;

  /** Attaches to {@code model}. */
  public AutoLpSolver(LpModel model) {
    this(model, ResidentLp::new, LARGEST_INVERSE);
  }

  /** Attaches to a model whose columns are priced, and whose rows and columns come and go. */
  public static AutoLpSolver forPricing(LpModel model) {
    return new AutoLpSolver(model, ResidentLp::forPricing, LARGEST_PRICED_INVERSE);
  }

  AutoLpSolver(LpModel model, Function<LpModel, LpSolver> residentFactory, long largestInverse) {
    this.largestInverse = largestInverse;
    this.model = model;
    this.residentFactory = residentFactory;
    resident = isSmall(model);
    current = resident ? residentFactory.apply(model) : new HighsLp(model);
    answer = current;
  }

  @Override
  public LpStatus solve(double cutoff, int iterationLimit) {
    solves++;
    boolean wanted = solves > residentAfter && isSmall(model);
    if (wanted != resident) {
      Basis basis = current.basis();
      switchTo(wanted);
      current.setBasis(basis);
    }
    try {
      answer = current;
      return current.solve(cutoff, iterationLimit);
    } catch (UnverifiedAnswer unverified) {
      fallbacks++;
      return (isTiny(model) ? solvePrecisely() : Optional.<LpStatus>empty())
          .orElseGet(() -> handToHighs(cutoff, iterationLimit));
    } catch (NumericalFailure failure) {
      fallbacks++;
      return solvePrecisely().orElseThrow(() -> failure);
    }
  }

  private LpStatus handToHighs(double cutoff, int iterationLimit) {
    highsSolves =
        solves > residentAfter + TRUSTED_AFTER ? 1 : Math.min(2 * highsSolves, MOST_HIGHS_SOLVES);
    residentAfter = solves + highsSolves;
    switchTo(false);
    try {
      return current.solve(cutoff, iterationLimit);
    } catch (NumericalFailure failure) {
      return solvePrecisely().orElseThrow(() -> failure);
    }
  }

  /** Solves from the back end's basis, and leaves that back end with the basis of the answer. */
  private Optional<LpStatus> solvePrecisely() {
    if (!PreciseSimplex.fits(model)) {
      return Optional.empty();
    }
    PreciseSimplex precise = new PreciseSimplex(model, current.basis());
    Optional<LpStatus> status = precise.solve();
    earlierIterations += precise.pivots();
    earlierWork += precise.work();
    if (status.isPresent()) {
      current.setBasis(precise.basis());
      answer = precise;
    }
    return status;
  }

  private static boolean isTiny(LpModel model) {
    return PreciseSimplex.tableauSize(model) <= TINY_TABLEAU;
  }

  private boolean isSmall(LpModel model) {
    return (long) model.rows() * Math.min(model.rows(), model.columns()) <= largestInverse;
  }

  private void switchTo(boolean toResident) {
    earlierIterations += current.iterations();
    earlierWork += current.work();
    current.close();
    resident = toResident;
    current = resident ? residentFactory.apply(model) : new HighsLp(model);
    answer = current;
  }

  @Override
  public LpModel model() {
    return model;
  }

  @Override
  public double objective() {
    return answer.objective();
  }

  @Override
  public double value(int column) {
    return answer.value(column);
  }

  @Override
  public double dual(int row) {
    return answer.dual(row);
  }

  @Override
  public double reducedCost(int column) {
    return answer.reducedCost(column);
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
    return answer.basicVariable(position);
  }

  @Override
  public void tableauMultipliers(int position, double[] multipliers) {
    answer.tableauMultipliers(position, multipliers);
  }

  @Override
  public long iterations() {
    return earlierIterations + current.iterations();
  }

  @Override
  public long work() {
    return earlierWork + current.work();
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
