package dev.recourse.stochastic.model;

import dev.recourse.engine.lp.SparseVector;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Rewrites a mean-CVaR objective as an expectation. The first stage gains the threshold as its last
 * variable. The second gains its own total, and the excess of that over the threshold.
 *
 * <p>A random cost becomes a coefficient of the total's row with the same value, so the scenarios
 * stay as they are.
 */
public final class CvarReformulation {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final CoreModel core;
  private final int first;

  /** The new second-stage columns: the total, the excess, and one that carries the constant. */
  private final int total;

  private final int excess;
  private final int one;

  private CvarReformulation(CoreModel core) {
    this.core = core;
    first = core.firstVariables();
    total = core.variables().size() + 1;
    excess = total + 1;
    one = total + 2;
  }

  /** Returns the rewritten model of one whose scenarios can be listed. */
  public static TwoStageModel of(TwoStageModel model, Risk risk) {
    if (risk.isNeutral()) {
      return model;
    }
    CvarReformulation form = new CvarReformulation(model.core());
    Distribution old = model.distribution();
    return new TwoStageModel(
        form.core(risk, leastCost(model)),
        new Distribution(
            old.entries().stream().map(form::moved).toList(),
            old.blocks(),
            old.continuous(),
            old.selection()),
        model.oracle().map(factory -> CvarOracle.factory(factory, model, risk)),
        model.structure());
  }

  /** An oracle gives no cuts along unbounded rays, so the threshold then needs a lower bound. */
  private static double leastCost(TwoStageModel model) {
    if (model.oracle().isEmpty()) {
      return -INFINITY;
    }
    RecourseOracle oracle = model.oracle().get().make(model);
    oracle.setAnyCandidate();
    double[] unused = new double[model.core().firstVariables()];
    return IntStream.range(0, model.scenarios())
        .mapToDouble(scenario -> oracle.cost(scenario, 0, unused))
        .min()
        .orElseThrow();
  }

  private CoreModel core(Risk risk, double leastCost) {
    Sense sense = core.sense();
    UniqueNames names = new UniqueNames();
    core.variables().forEach(variable -> names.claim(variable.name()));
    List<Variable> variables = new ArrayList<>(core.variables().subList(0, first));
    variables.add(
        new Variable(
            names.claim("threshold"), sense.orient(risk.weight()), leastCost, INFINITY, false));
    SparseVector.Builder sum = new SparseVector.Builder();
    for (Variable old : core.variables().subList(first, core.variables().size())) {
      sum.add(variables.size(), old.cost());
      variables.add(new Variable(old.name(), 0, old.lower(), old.upper(), old.integer()));
    }
    variables.add(
        new Variable(names.claim("total"), 1 - risk.weight(), -INFINITY, INFINITY, false));
    variables.add(Variable.nonNegative(names.claim("excess"), sense.orient(risk.tailWeight())));
    variables.add(new Variable(names.claim("one"), 0, 1, 1, false));

    List<Constraint> rows = new ArrayList<>();
    core.constraints().forEach(row -> rows.add(row.shifted(row.name(), first, 1)));
    rows.add(
        Constraint.equalTo(
            "total", sum.add(total, -1).add(one, core.constant()).build(), core.constant()));
    SparseVector tail =
        SparseVector.EMPTY.with(first, 1).with(total, sense.orient(-1)).with(excess, 1);
    rows.add(Constraint.atLeast("excess", tail, 0));
    return new CoreModel(
        core.name(), sense, core.constant(), variables, rows, first + 1, core.firstConstraints());
  }

  private RandomEntry moved(RandomEntry entry) {
    int totalRow = core.constraints().size();
    return switch (entry.kind()) {
      case COST -> RandomEntry.coefficient(totalRow, moved(entry.column()));
      case CONSTANT -> RandomEntry.coefficient(totalRow, one);
      default -> new RandomEntry(entry.kind(), entry.row(), moved(entry.column()));
    };
  }

  private int moved(int column) {
    return column < first ? column : column + 1;
  }
}
