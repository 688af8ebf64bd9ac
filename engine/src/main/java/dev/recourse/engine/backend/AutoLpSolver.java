package dev.recourse.engine.backend;

import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.highs.HighsLp;
import dev.recourse.engine.lp.Basis;
import dev.recourse.engine.lp.LpAnswer;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.TableauRows;
import dev.recourse.engine.precise.PreciseSimplex;
import dev.recourse.engine.simplex.ResidentLp;
import dev.recourse.engine.simplex.UnverifiedAnswer;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The default LP back end: the resident simplex, with a dense inverse or sparse factors as suits
 * the LP.
 *
 * <p>When the resident simplex cannot verify an answer, HiGHS solves the LP and keeps it for some
 * more solves. Their number doubles if that soon happens again. A tiny LP, and one that HiGHS
 * cannot solve either, goes to the {@link PreciseSimplex}.
 */
public final class AutoLpSolver implements LpSolver {
  private enum BackEnd {
    DENSE,
    SPARSE,
    HIGHS
  }

  /** Beyond this, a first solve needs HiGHS's presolve more than later ones need a warm start. */
  private static final int MOST_RESIDENT_ROWS = 100_000;

  /** The most entries that an inverse may come to hold, which is 50 MB. */
  private static final long LARGEST_INVERSE = 2500 * 2500;

  /** An inverse of up to this many entries stays in the processor's cache, and measures faster. */
  private static final long TINY_INVERSE = 128 * 128;

  /** Its vector loops also win while it has at most this many entries for each of the matrix. */
  private static final int FILL = 8;

  /** An LP with more rows than columns is a master, of whose columns about a third are basic. */
  private static final int TALL_FILL = 3 * FILL;

  /** Beyond this many entries such a master has many sparse rows of its own, and factors win. */
  private static final long SMALL_INVERSE = 300 * 300;

  /** Up to this many entries, a precise solve takes no longer than setting HiGHS up. */
  private static final long TINY_TABLEAU = 20_000;

  private static final int MOST_HIGHS_SOLVES = 1 << 12;
  private static final int TRUSTED_AFTER = 100;

  private final LpModel model;
  private final boolean priced;
  private final UnaryOperator<LpSolver> residents;
  private BackEnd backEnd = BackEnd.SPARSE;
  private int rowsWhenChosen = -1;
  private LpSolver current;
  private LpAnswer answer;
  private long earlierIterations;
  private long earlierWork;
  private long fallbacks;
  private long solves;
  private long highsUntil;
  private int highsSolves = 1;

  /** Attaches to {@code model}. */
  public AutoLpSolver(LpModel model) {
    this(model, false, resident -> resident);
  }

  /** Attaches to a model whose columns are priced, and whose rows and columns come and go. */
  public static AutoLpSolver forPricing(LpModel model) {
    return new AutoLpSolver(model, true, resident -> resident);
  }

  /** Uses what {@code residents} makes of each resident simplex. */
  AutoLpSolver(LpModel model, boolean priced, UnaryOperator<LpSolver> residents) {
    this.model = model;
    this.priced = priced;
    this.residents = residents;
    backEnd = suited();
    current = attach();
    answer = current;
  }

  @Override
  public LpStatus solve(double cutoff, int iterationLimit) {
    solves++;
    BackEnd wanted = suited();
    if (wanted != backEnd) {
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
        solves >= highsUntil + TRUSTED_AFTER ? 1 : Math.min(2 * highsSolves, MOST_HIGHS_SOLVES);
    highsUntil = solves + highsSolves + 1;
    switchTo(BackEnd.HIGHS);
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

  /**
   * Returns the back end that suits the LP. The one in use is favoured, so that an LP whose cuts
   * come and go does not keep changing.
   */
  private BackEnd suited() {
    if (solves < highsUntil || model.rows() > MOST_RESIDENT_ROWS) {
      return BackEnd.HIGHS;
    }
    if (model.rows() != rowsWhenChosen || backEnd == BackEnd.HIGHS) {
      rowsWhenChosen = model.rows();
      long inverse = (long) model.rows() * Math.min(model.rows(), model.columns());
      long entries = 0;
      for (int row = 0; row < model.rows(); row++) {
        entries += model.entries(row);
      }
      double tall =
          model.rows() > model.columns() ? Math.min(TALL_FILL * entries, SMALL_INVERSE) : 0;
      double limit = Math.max(Math.max(TINY_INVERSE, tall), (double) FILL * entries);
      limit *= backEnd == BackEnd.DENSE ? 2 : 1;
      return inverse <= LARGEST_INVERSE && (priced || inverse <= limit)
          ? BackEnd.DENSE
          : BackEnd.SPARSE;
    }
    return backEnd;
  }

  private void switchTo(BackEnd next) {
    earlierIterations += current.iterations();
    earlierWork += current.work();
    current.close();
    backEnd = next;
    current = attach();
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
  public Optional<TableauRows> tableau() {
    return answer.tableau();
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
  public void forgetBasis() {
    current.forgetBasis();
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

  private LpSolver attach() {
    return backEnd == BackEnd.HIGHS
        ? new HighsLp(model)
        : residents.apply(new ResidentLp(model, backEnd == BackEnd.SPARSE, priced));
  }
}
