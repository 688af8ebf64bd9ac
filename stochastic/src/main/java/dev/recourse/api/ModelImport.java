package dev.recourse.api;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Makes a {@link Model} of a model file and its table of scenarios. */
final class ModelImport {
  private final Model model;
  private final List<Variable> variables = new ArrayList<>();
  private final Map<Expression.Term, Double> objective = new LinkedHashMap<>();
  private final List<Map<Expression.Term, Double>> rows = new ArrayList<>();

  private ModelImport(String name) {
    model = new Model(name);
  }

  /** Takes a model in which only right sides, coefficients and costs are random. */
  static Model of(TwoStageModel read) {
    ModelImport made = new ModelImport(read.core().name());
    made.addVariables(read.core());
    made.addRows(read.core());
    made.addScenarios(read);
    return made.model;
  }

  private void addVariables(CoreModel core) {
    for (dev.recourse.stochastic.model.Variable read : core.variables()) {
      Stage stage =
          variables.size() < core.firstVariables() ? model.firstStage() : model.secondStage();
      Variable variable =
          read.integer()
              ? stage.integer(read.name(), read.lower(), read.upper())
              : stage.continuous(read.name(), read.lower(), read.upper());
      variables.add(variable);
      objective.put(new Expression.Term(variable, null), read.cost());
    }
    objective.put(new Expression.Term(null, null), core.constant());
    model.objective = objective;
    model.sense = core.sense();
  }

  private void addRows(CoreModel core) {
    for (Constraint read : core.constraints()) {
      Map<Expression.Term, Double> terms = new LinkedHashMap<>();
      SparseVector listed = read.terms();
      for (int entry = 0; entry < listed.size(); entry++) {
        terms.put(
            new Expression.Term(variables.get(listed.index(entry)), null), listed.value(entry));
      }
      terms.put(new Expression.Term(null, null), -read.rightSide());
      rows.add(terms);
      model.rows.add(new Model.Row(read.name(), terms, read.below(), read.above()));
    }
  }

  private void addScenarios(TwoStageModel read) {
    List<RandomEntry> entries = read.distribution().entries();
    if (entries.isEmpty()) {
      return;
    }
    int count = read.scenarios();
    double[] coreValues = read.coreValues();
    double[][] byScenario = new double[count][];
    double[] probabilities = new double[count];
    for (int scenario = 0; scenario < count; scenario++) {
      byScenario[scenario] = coreValues.clone();
      probabilities[scenario] = read.distribution().apply(scenario, byScenario[scenario]);
    }
    Scenarios scenarios = model.scenarios(probabilities);
    for (int entry = 0; entry < entries.size(); entry++) {
      int index = entry;
      double[] values = Arrays.stream(byScenario).mapToDouble(all -> all[index]).toArray();
      replace(entries.get(entry), scenarios.values(values));
    }
  }

  private void replace(RandomEntry entry, RandomValue value) {
    Map<Expression.Term, Double> terms = entry.row() < 0 ? objective : rows.get(entry.row());
    Variable variable = entry.column() < 0 ? null : variables.get(entry.column());
    terms.remove(new Expression.Term(variable, null));
    terms.put(
        new Expression.Term(variable, value),
        entry.kind() == RandomEntry.Kind.RIGHT_SIDE ? -1.0 : 1.0);
  }
}
