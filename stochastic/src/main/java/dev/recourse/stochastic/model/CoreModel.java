package dev.recourse.stochastic.model;

import dev.recourse.engine.lp.SparseVector;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The deterministic part of a two-stage model. First-stage variables and constraints come first,
 * and a first-stage constraint has first-stage variables only.
 *
 * @param constant added to the objective
 */
public record CoreModel(
    String name,
    Sense sense,
    double constant,
    List<Variable> variables,
    List<Constraint> constraints,
    int firstVariables,
    int firstConstraints) {
  public CoreModel {
    variables = List.copyOf(variables);
    constraints = List.copyOf(constraints);
  }

  /** Returns the value that an entry has where no scenario sets it. */
  public double valueOf(RandomEntry entry) {
    return switch (entry.kind()) {
      case RIGHT_SIDE -> constraints.get(entry.row()).rightSide();
      case COEFFICIENT -> constraints.get(entry.row()).terms().at(entry.column());
      case COST -> variables.get(entry.column()).cost();
      case LOWER_BOUND -> variables.get(entry.column()).lower();
      case UPPER_BOUND -> variables.get(entry.column()).upper();
      case CONSTANT -> constant;
    };
  }

  /** Returns whether an entry must be known before the first-stage decision is made. */
  public boolean isFirstStage(RandomEntry entry) {
    return entry.row() >= 0
        ? entry.row() < firstConstraints
        : entry.column() >= 0 && entry.column() < firstVariables;
  }

  /** Returns first-stage values by column, from those by name. A variable that is missing is 0. */
  public SparseVector plan(Map<String, Double> values) {
    return SparseVector.of(
        variables.stream()
            .limit(firstVariables)
            .mapToDouble(variable -> values.getOrDefault(variable.name(), 0.0))
            .toArray());
  }

  /** Returns a plan's non-zero first-stage values by name, in the model's order. */
  public Map<String, Double> named(SparseVector plan) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (int entry = 0; entry < plan.size() && plan.index(entry) < firstVariables; entry++) {
      values.put(variables.get(plan.index(entry)).name(), plan.value(entry));
    }
    return values;
  }

  /** Returns a plan's own cost and the constant, as in a minimisation. */
  public double firstStageCost(SparseVector plan) {
    return sense.orient(
        constant + plan.dot(variables.stream().mapToDouble(Variable::cost).toArray()));
  }

  /** Returns a copy in which the given entries have new values. */
  public CoreModel with(Map<RandomEntry, Double> values) {
    List<Variable> newVariables = new ArrayList<>(variables);
    List<Constraint> newConstraints = new ArrayList<>(constraints);
    values.forEach(
        (entry, value) -> {
          if (entry.row() >= 0) {
            newConstraints.set(entry.row(), edit(newConstraints.get(entry.row()), entry, value));
          } else if (entry.column() >= 0) {
            newVariables.set(entry.column(), edit(newVariables.get(entry.column()), entry, value));
          }
        });
    double newConstant = values.getOrDefault(RandomEntry.constant(), constant);
    return with(newConstant, newVariables, newConstraints);
  }

  /** Returns a copy with other numbers for the same variables and rows. */
  public CoreModel with(double newConstant, List<Variable> newVariables, List<Constraint> newRows) {
    return new CoreModel(
        name, sense, newConstant, newVariables, newRows, firstVariables, firstConstraints);
  }

  private static Variable edit(Variable old, RandomEntry entry, double value) {
    return new Variable(
        old.name(),
        entry.kind() == RandomEntry.Kind.COST ? value : old.cost(),
        entry.kind() == RandomEntry.Kind.LOWER_BOUND ? value : old.lower(),
        entry.kind() == RandomEntry.Kind.UPPER_BOUND ? value : old.upper(),
        old.integer());
  }

  private static Constraint edit(Constraint old, RandomEntry entry, double value) {
    if (entry.kind() == RandomEntry.Kind.RIGHT_SIDE) {
      return new Constraint(old.name(), old.terms(), value, old.below(), old.above());
    }
    SparseVector terms = old.terms().with(entry.column(), value);
    return new Constraint(old.name(), terms, old.rightSide(), old.below(), old.above());
  }
}
