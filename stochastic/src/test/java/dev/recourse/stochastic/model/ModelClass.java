package dev.recourse.stochastic.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** The classes of two-stage model, by the kinds of variable in each stage. */
public enum ModelClass {
  LINEAR,
  INTEGER_THEN_LINEAR,
  MIXED_THEN_LINEAR,
  BINARY_THEN_MIXED,
  CONTINUOUS_THEN_MIXED,
  INTEGER_THEN_MIXED,
  MIXED_THEN_MIXED;

  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** Returns a small model of the class, which may be infeasible or unbounded. */
  public TwoStageModel create(Random random) {
    TwoStageModel model = RandomModels.create(random);
    CoreModel core = model.core();
    List<Variable> variables = new ArrayList<>();
    for (Variable old : core.variables()) {
      boolean first = variables.size() < core.firstVariables();
      boolean integer = old.integer() && (first ? this != LINEAR : name().endsWith("MIXED"));
      variables.add(
          old.name().startsWith("x")
              ? link(old, random)
              : new Variable(old.name(), old.cost(), old.lower(), old.upper(), integer));
    }
    return new TwoStageModel(
        new CoreModel(
            core.name(),
            core.sense(),
            core.constant(),
            variables,
            core.constraints(),
            core.firstVariables(),
            core.firstConstraints()),
        model.distribution());
  }

  private Variable link(Variable binary, Random random) {
    boolean mixed = name().startsWith("MIXED");
    if (this == BINARY_THEN_MIXED || (mixed && random.nextInt(3) == 0)) {
      return binary;
    }
    boolean integer = mixed ? random.nextBoolean() : name().startsWith("INTEGER");
    double lower = !integer && random.nextInt(6) == 0 ? -INFINITY : -random.nextInt(3);
    double upper = !integer && random.nextInt(3) == 0 ? INFINITY : 1 + random.nextInt(9) / 2.0;
    return new Variable(binary.name(), binary.cost(), lower, upper, integer);
  }
}
