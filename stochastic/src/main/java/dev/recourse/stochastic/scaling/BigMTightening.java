package dev.recourse.stochastic.scaling;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.ModelRanges;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Shrinks each big M to what the other variables of its row can reach. The model keeps exactly the
 * same integer solutions, in every scenario.
 */
final class BigMTightening {
  /** Shrinking by less adds no accuracy, and the bound is left to the search's own cuts. */
  private static final double LEAST_GAIN = 16;

  private final ModelRanges model;
  private final ImpliedRanges ranges;

  /** How far each row's right side has moved. */
  private final double[] shifts;

  private BigMTightening(ModelRanges model) {
    this.model = model;
    ranges = new ImpliedRanges(model);
    shifts = new double[model.rows()];
  }

  /** Returns the tightened model, if there is anything to tighten. */
  static Optional<TwoStageModel> of(TwoStageModel original, ModelRanges model) {
    if (IntStream.range(0, model.rows()).noneMatch(row -> mayHaveBigM(model, row))) {
      return Optional.empty();
    }
    BigMTightening tightening = new BigMTightening(model);
    CoreModel core = model.core;
    List<Constraint> rows = IntStream.range(0, model.rows()).mapToObj(tightening::tighten).toList();
    if (rows.equals(core.constraints())) {
      return Optional.empty();
    }
    ToDoubleFunction<RandomEntry> shift =
        entry -> entry.kind() == RandomEntry.Kind.RIGHT_SIDE ? tightening.shifts[entry.row()] : 0;
    return Optional.of(
        new TwoStageModel(
            core.with(core.constant(), core.variables(), rows),
            original.distribution().transformed(entry -> 1, shift),
            original.oracle(),
            original.structure()));
  }

  private static boolean mayHaveBigM(ModelRanges model, int row) {
    Constraint constraint = model.core.constraints().get(row);
    SparseVector terms = constraint.terms();
    if (Double.isInfinite(constraint.below() + constraint.above())) {
      for (int entry = 0; entry < terms.size(); entry++) {
        if (model.isInteger(terms.index(entry))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Works on the row as "{@code sign} times its terms is at most a limit". */
  private Constraint tighten(int row) {
    Constraint constraint = model.core.constraints().get(row);
    if (!mayHaveBigM(model, row)) {
      return constraint;
    }
    int sign = constraint.above() == 0 ? 1 : -1;
    List<ModelRanges.Term> terms = model.terms(row);
    DoubleSummaryStatistics most = new DoubleSummaryStatistics();
    DoubleSummaryStatistics sizes = new DoubleSummaryStatistics();
    DoubleSummaryStatistics reaches = new DoubleSummaryStatistics();
    for (ModelRanges.Term term : terms) {
      double greatest = -ranges.least(term, -sign);
      most.accept(greatest);
      sizes.accept(Math.abs(greatest));
      double reach = reach(term);
      if (reach > 0) {
        reaches.accept(reach);
      }
    }
    double limit = sign > 0 ? model.rightSide(row).least() : -model.rightSide(row).most();
    // The row can be exceeded by this much at most, so no big M needs to be larger.
    double excess = most.getSum() - limit;
    double rounding = 4 * Math.ulp(sizes.getSum() + Math.abs(limit));
    double needed = Math.max(excess + rounding, reaches.getCount() == 0 ? 0 : reaches.getMin());
    if (!Double.isFinite(excess) || !(needed > 0) || Double.isInfinite(needed)) {
      return constraint;
    }
    // A power of two moves the right side with the least rounding.
    needed = Math.scalb(2.0, Math.getExponent(needed));
    SparseVector tightened = constraint.terms();
    for (ModelRanges.Term term : terms) {
      int column = term.column();
      double coefficient = sign * term.range().most();
      Variable variable = model.core.variables().get(column);
      if (Math.abs(coefficient) >= LEAST_GAIN * needed
          && variable.integer()
          && !model.isRandom(RandomEntry.coefficient(row, column))
          && model.lower(column).least() == 0
          && (coefficient < 0 || model.upper(column).most() == 1)) {
        tightened = tightened.with(column, sign * Math.copySign(needed, coefficient));
        shifts[row] -= coefficient > 0 ? sign * (coefficient - needed) : 0;
      }
    }
    double side = constraint.rightSide() + shifts[row];
    return new Constraint(
        constraint.name(), tightened, side, constraint.below(), constraint.above());
  }

  /** Returns how far a term can vary. */
  private double reach(ModelRanges.Term term) {
    return -ranges.least(term, -1) - ranges.least(term, 1);
  }
}
