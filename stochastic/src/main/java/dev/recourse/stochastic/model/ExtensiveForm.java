package dev.recourse.stochastic.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Writes a model out with a copy of its second stage for each scenario. */
public final class ExtensiveForm {
  /** The most variables, rows and coefficients, taken together, that are written out. */
  public static final long LARGEST = 10_000_000;

  private ExtensiveForm() {}

  /** Returns why the model cannot be written out, if it cannot. */
  public static Optional<String> obstacle(TwoStageModel model) {
    Optional<String> unlisted = model.unwritten().or(model.distribution()::whyNotListed);
    if (unlisted.isPresent() || size(model) <= LARGEST) {
      return unlisted;
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "its extensive form has %,d variables, rows and coefficients, and the limit is %,d",
            size(model),
            LARGEST));
  }

  /** Returns the number of variables, rows and coefficients in the extensive form. */
  public static long size(TwoStageModel model) {
    CoreModel core = model.core();
    long first = core.firstVariables();
    long second = core.variables().size() - first;
    for (int row = 0; row < core.constraints().size(); row++) {
      int size = 1 + core.constraints().get(row).terms().size();
      first += row < core.firstConstraints() ? size : 0;
      second += row < core.firstConstraints() ? 0 : size;
    }
    second +=
        model.distribution().entries().stream()
            .filter(
                entry -> entry.kind() == RandomEntry.Kind.COEFFICIENT && core.valueOf(entry) == 0)
            .count();
    return first + second * model.scenarios();
  }

  /**
   * Returns the extensive form as a core with a first stage only. The model's own first stage leads
   * it, and the copy of {@code Y} for scenario 3, counted from 1, is {@code Y@3}.
   */
  public static CoreModel of(TwoStageModel model) {
    CoreModel core = model.core();
    int first = core.firstVariables();
    List<Variable> variables = new ArrayList<>(core.variables().subList(0, first));
    List<Constraint> rows = new ArrayList<>(core.constraints().subList(0, core.firstConstraints()));
    double[] scratch = model.coreValues();
    double constant = core.constant();
    for (int scenario = 0, end = model.scenarios(); scenario < end; scenario++) {
      double probability = model.distribution().apply(scenario, scratch);
      CoreModel realised = model.realised(scenario);
      String suffix = "@" + (scenario + 1);
      int offset = variables.size() - first;
      constant += probability * (realised.constant() - core.constant());
      for (Variable y : realised.variables().subList(first, core.variables().size())) {
        variables.add(
            new Variable(
                y.name() + suffix, probability * y.cost(), y.lower(), y.upper(), y.integer()));
      }
      for (Constraint row :
          realised.constraints().subList(core.firstConstraints(), core.constraints().size())) {
        rows.add(row.shifted(row.name() + suffix, first, offset));
      }
    }
    return new CoreModel(
        core.name(), core.sense(), constant, variables, rows, variables.size(), rows.size());
  }
}
