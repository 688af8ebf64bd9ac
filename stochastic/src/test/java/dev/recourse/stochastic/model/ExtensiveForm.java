package dev.recourse.stochastic.model;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.highs.HighsLp;
import dev.recourse.engine.highs.HighsMip;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.SparseVector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** All scenarios in one integer program, solved by HiGHS: the reference for decomposition. */
public final class ExtensiveForm {
  private final LpModel lp = new LpModel();
  private final List<Boolean> integer = new ArrayList<>();
  private double constant;

  public ExtensiveForm(TwoStageModel model) {
    Core core = model.core();
    core.variables().subList(0, core.firstVariables()).forEach(v -> add(v, core.sense().orient(1)));
    core.constraints().subList(0, core.firstConstraints()).forEach(row -> add(row, core, 0));
    for (int scenario = 0; scenario < model.distribution().count().intValue(); scenario++) {
      double weight = core.sense().orient(model.distribution().apply(scenario, model.coreValues()));
      Core realised = scenario(model, scenario);
      int offset = lp.columns() - core.firstVariables();
      constant += weight * realised.constant();
      realised.variables().stream().skip(core.firstVariables()).forEach(v -> add(v, weight));
      realised.constraints().stream()
          .skip(core.firstConstraints())
          .forEach(row -> add(row, core, offset));
    }
  }

  /** Returns the core with one scenario's values in it. */
  public static Core scenario(TwoStageModel model, int scenario) {
    double[] values = model.coreValues();
    model.distribution().apply(scenario, values);
    Map<RandomEntry, Double> changes = new HashMap<>();
    for (int entry = 0; entry < values.length; entry++) {
      changes.put(model.distribution().entries().get(entry), values[entry]);
    }
    return model.core().with(changes);
  }

  /** Fixes a first-stage variable. */
  public void fix(int column, double value) {
    lp.setColumnBounds(column, value, value);
  }

  /** Returns the least cost as a minimisation: infinity if infeasible, minus that if unbounded. */
  public double optimum() {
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
    if (HighsMip.solve(model, flags, StopSignal.NEVER, solution) == HighsMip.Status.INFEASIBLE) {
      return Double.POSITIVE_INFINITY;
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

  private void add(Constraint row, Core core, int offset) {
    SparseVector.Builder terms = new SparseVector.Builder();
    for (int entry = 0; entry < row.terms().size(); entry++) {
      int column = row.terms().index(entry);
      terms.add(
          column < core.firstVariables() ? column : column + offset, row.terms().value(entry));
    }
    lp.addRow(terms.build(), row.rightSide() - row.below(), row.rightSide() + row.above());
  }
}
