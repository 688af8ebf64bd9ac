package dev.recourse.api;

import java.util.ArrayList;
import java.util.List;

/** Makes the variables of one stage. Names must differ, and a missing bound is an infinity. */
public final class Stage {
  final Model model;
  final List<Variable> variables = new ArrayList<>();

  Stage(Model model) {
    this.model = model;
  }

  public Variable nonNegative(String name) {
    return continuous(name, 0, Double.POSITIVE_INFINITY);
  }

  public Variable continuous(String name, double lower, double upper) {
    return add(name, lower, upper, false);
  }

  public Variable integer(String name, double lower, double upper) {
    return add(name, lower, upper, true);
  }

  public Variable binary(String name) {
    return integer(name, 0, 1);
  }

  private Variable add(String name, double lower, double upper, boolean integer) {
    InvalidModelException.require(
        lower <= upper && lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY,
        "the variable '" + name + "' has no value from " + lower + " to " + upper);
    InvalidModelException.require(
        model.variableNames.add(name), "there is already a variable named '" + name + "'");
    Variable variable = new Variable(this, name, lower, upper, integer);
    variables.add(variable);
    return variable;
  }
}
