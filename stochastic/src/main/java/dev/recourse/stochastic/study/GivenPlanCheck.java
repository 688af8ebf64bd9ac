package dev.recourse.stochastic.study;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import dev.recourse.stochastic.scaling.ScaledModel;
import dev.recourse.stochastic.scaling.Units;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Checks first-stage values that a user gives. */
public final class GivenPlanCheck {
  /** The share by which values that were written with few digits may miss a bound or a row. */
  private static final double SLACK = 1e-6;

  /** An integer is exact, so its term widens the slack only by its rounding error. */
  private static final double WHOLE_SHARE = Tolerances.ROUNDING / SLACK;

  private GivenPlanCheck() {}

  /**
   * Returns the plan, in which a variable that is not named is 0.
   *
   * @param source names the values in messages
   * @throws BadInput if the first stage does not allow it
   */
  public static SparseVector of(TwoStageModel model, Map<String, Double> values, String source) {
    requireKnownNames(model.core(), values, source);
    SparseVector plan = withinRows(model, values, source);
    Optional<String> flaw = model.structure().flatMap(structure -> structure.flaw(plan));
    if (flaw.isPresent()) {
      throw new BadInput(source, flaw.get());
    }
    return plan;
  }

  /** Throws {@link BadInput} if a name is not that of a first-stage variable. */
  static void requireKnownNames(CoreModel core, Map<String, Double> values, String source) {
    Set<String> names =
        core.variables().stream()
            .limit(core.firstVariables())
            .map(Variable::name)
            .collect(Collectors.toSet());
    for (String name : values.keySet()) {
      if (!names.contains(name)) {
        throw new BadInput(source, "'" + name + "' is not a first-stage variable of the model");
      }
    }
  }

  /** Returns the plan, or throws {@link BadInput} if it breaks a bound or a row of the core. */
  static SparseVector withinRows(TwoStageModel model, Map<String, Double> values, String source) {
    CoreModel core = model.core();
    List<Variable> variables = core.variables().subList(0, core.firstVariables());
    Units units = ScaledModel.of(model).units();
    double[] dense = new double[variables.size()];
    for (int column = 0; column < dense.length; column++) {
      Variable variable = variables.get(column);
      double value = values.getOrDefault(variable.name(), 0.0);
      dense[column] = snap(variable, value, units.column(column), source);
    }
    for (int index = 0; index < core.firstConstraints(); index++) {
      Constraint row = core.constraints().get(index);
      SparseVector terms = row.terms();
      double size =
          IntStream.range(0, terms.size())
              .mapToDouble(
                  entry ->
                      Math.abs(terms.value(entry) * dense[terms.index(entry)])
                          * (variables.get(terms.index(entry)).integer() ? WHOLE_SHARE : 1))
              .sum();
      double lower = row.lowerAt(row.rightSide());
      double upper = row.upperAt(row.rightSide());
      String what = "the constraint '" + row.name() + "'";
      requireWithin(what, terms.dot(dense), lower, upper, Math.max(size, units.row(index)), source);
    }
    return SparseVector.of(dense);
  }

  /** Returns the value rounded and moved within its bounds, unless it is too far from them. */
  private static double snap(Variable variable, double value, double unit, String source) {
    if (!Double.isFinite(value)
        || (variable.integer() && Math.abs(value - Math.rint(value)) > SLACK)) {
      throw new BadInput(
          source,
          "'%s' must be a %s number, not %s"
              .formatted(variable.name(), variable.integer() ? "whole" : "finite", value));
    }
    double size = Math.max(Math.abs(value), unit);
    requireWithin(
        "'" + variable.name() + "'", value, variable.least(), variable.most(), size, source);
    return Math.max(
        variable.least(), Math.min(variable.most(), variable.integer() ? Math.rint(value) : value));
  }

  private static void requireWithin(
      String what, double value, double lower, double upper, double size, String source) {
    if (value < lower - SLACK * size || value > upper + SLACK * size) {
      Object limit =
          lower == upper ? lower : value < lower ? "at least " + lower : "at most " + upper;
      throw new BadInput(
          source, "the plan puts %s at %s, and it must be %s".formatted(what, value, limit));
    }
  }
}
