package dev.recourse.stochastic.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.highs.HighsLp;
import dev.recourse.engine.highs.HighsMip;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.solve.SolveStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The extensive form, built apart from the product's and solved by HiGHS: every method's judge. */
public final class Reference {
  private final LpModel lp = new LpModel();
  private final List<Boolean> integer = new ArrayList<>();
  private double constant;

  public Reference(TwoStageModel model) {
    this(model, Risk.NEUTRAL);
  }

  /** Adds Rockafellar and Uryasev's threshold, and an excess for each scenario. */
  public Reference(TwoStageModel model, Risk risk) {
    CoreModel core = model.core();
    core.variables().subList(0, core.firstVariables()).forEach(v -> add(v, core.sense().orient(1)));
    core.constraints().subList(0, core.firstConstraints()).forEach(row -> add(row, core, 0));
    int threshold = lp.columns();
    double none = Double.POSITIVE_INFINITY;
    if (!risk.isNeutral()) {
      add(new Variable("", 1, -none, none, false), risk.weight());
    }
    for (int scenario = 0; scenario < model.distribution().count().intValue(); scenario++) {
      double weight = core.sense().orient(model.distribution().apply(scenario, model.coreValues()));
      CoreModel realised = model.realised(scenario);
      int offset = lp.columns() - core.firstVariables();
      constant += (1 - risk.weight()) * weight * realised.constant();
      SparseVector.Builder tail = new SparseVector.Builder().add(threshold, 1);
      for (Variable v :
          realised.variables().subList(core.firstVariables(), core.variables().size())) {
        if (!risk.isNeutral()) {
          tail.add(lp.columns(), -core.sense().orient(v.cost()));
        }
        add(v, (1 - risk.weight()) * weight);
      }
      if (!risk.isNeutral() && weight != 0) {
        tail.add(lp.columns(), 1);
        add(Variable.nonNegative("", 1), Math.abs(weight) * risk.weight() / (1 - risk.level()));
        lp.addRow(tail.build(), core.sense().orient(realised.constant()), none);
      }
      realised.constraints().stream()
          .skip(core.firstConstraints())
          .forEach(row -> add(row, core, offset));
    }
  }

  /** Asserts that a result has the verdict and the value that go with a least cost. */
  public static void assertProves(SolveResult result, double optimum) {
    assertThat(result.status())
        .isEqualTo(
            Double.isFinite(optimum)
                ? SolveStatus.OPTIMAL
                : optimum > 0 ? SolveStatus.INFEASIBLE : SolveStatus.UNBOUNDED);
    if (Double.isFinite(optimum)) {
      assertClose(result.sense().orient(result.snapshot().objective().orElseThrow()), optimum);
      assertClose(result.sense().orient(result.snapshot().bound().orElseThrow()), optimum);
    }
  }

  /** Asserts that the result's plan, if it has one, costs what the result says. */
  public static void assertTrueValue(TwoStageModel model, SolveResult result) {
    if (result.snapshot().objective().isPresent()) {
      Reference form = new Reference(model);
      for (int column = 0; column < model.core().firstVariables(); column++) {
        form.fix(
            column,
            result.firstStage().getOrDefault(model.core().variables().get(column).name(), 0.0));
      }
      assertClose(
          result.sense().orient(result.snapshot().objective().orElseThrow()), form.optimum());
    }
  }

  private static void assertClose(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, within(1e-6 * (1 + Math.abs(expected))));
  }

  /** Fixes a first-stage variable. */
  public void fix(int column, double value) {
    lp.setColumnBounds(column, value, value);
  }

  /** Returns the least cost as a minimisation: infinity if infeasible, minus that if unbounded. */
  public double optimum() {
    return optimum(StopSignal.NEVER);
  }

  /** Returns the same, or NaN if {@code stop} is raised first. */
  public double optimum(StopSignal stop) {
    LpModel model = lp.copy();
    boolean unbounded;
    try (LpSolver relaxation = new HighsLp(model)) {
      unbounded = relaxation.solve() == LpStatus.UNBOUNDED;
    }
    boolean[] flags = new boolean[model.columns()];
    for (int column = 0; column < flags.length; column++) {
      flags[column] = integer.get(column);
      model.setCost(column, unbounded ? 0 : model.cost(column));
    }
    double[] solution = new double[flags.length];
    HighsMip.Status status = HighsMip.solve(model, flags, stop, solution, work -> {});
    if (status != HighsMip.Status.OPTIMAL) {
      return status == HighsMip.Status.STOPPED ? Double.NaN : Double.POSITIVE_INFINITY;
    }
    return unbounded
        ? Double.NEGATIVE_INFINITY
        : constant
            + IntStream.range(0, flags.length).mapToDouble(j -> lp.cost(j) * solution[j]).sum();
  }

  private void add(Variable variable, double weight) {
    lp.addColumn(
        weight * variable.cost(),
        variable.integer() ? Math.ceil(variable.lower()) : variable.lower(),
        variable.integer() ? Math.floor(variable.upper()) : variable.upper());
    integer.add(variable.integer());
  }

  private void add(Constraint row, CoreModel core, int offset) {
    SparseVector.Builder terms = new SparseVector.Builder();
    for (int entry = 0; entry < row.terms().size(); entry++) {
      int column = row.terms().index(entry);
      terms.add(
          column < core.firstVariables() ? column : column + offset, row.terms().value(entry));
    }
    lp.addRow(terms.build(), row.rightSide() - row.below(), row.rightSide() + row.above());
  }
}
