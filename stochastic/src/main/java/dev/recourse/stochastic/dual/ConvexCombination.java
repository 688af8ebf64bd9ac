package dev.recourse.stochastic.dual;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.task.ScenarioPoint;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * For each scenario, a convex combination of its points plus some of its rays. Once the dual is
 * solved, all have the same first stage. Where a scenario's integers are whole in it too, the
 * combination is a feasible recourse.
 */
final class ConvexCombination {
  /** A point or ray, and its weight. */
  record Part(ScenarioPoint point, double weight) {}

  private final List<List<Part>> parts;
  private final double[][] means;
  private final double[] common;
  private final int variables;

  ConvexCombination(int scenarios, double[] common) {
    this.common = common;
    variables = common.length;
    parts = Stream.<List<Part>>generate(ArrayList::new).limit(scenarios).toList();
    means = new double[scenarios][variables];
  }

  void add(int scenario, ScenarioPoint point, double weight) {
    parts.get(scenario).add(new Part(point, weight));
    double[] values = point.values().dense(variables);
    for (int variable = 0; variable < variables; variable++) {
      means[scenario][variable] += weight * values[variable];
    }
  }

  int scenarios() {
    return parts.size();
  }

  /**
   * Returns the first stage that a scenario has unless its multipliers are held back by the box.
   */
  double[] common() {
    return common;
  }

  /** Returns the mean first stage, which unlike the common one keeps to the first-stage rows. */
  double[] mean() {
    double[] mean = new double[variables];
    for (int variable = 0; variable < variables; variable++) {
      double offset = 0;
      for (double[] own : means) {
        offset += own[variable] - means[0][variable];
      }
      mean[variable] = means[0][variable] + offset / means.length;
    }
    return mean;
  }

  /** Returns whether the scenarios have the same first stage. */
  boolean agrees() {
    return Stream.of(means)
        .allMatch(own -> IntStream.range(0, variables).allMatch(x -> isSame(own[x], means[0][x])));
  }

  /** Returns whether a scenario has the common value of a variable. */
  boolean agrees(int scenario, int variable) {
    return isSame(means[scenario][variable], common[variable]);
  }

  private static boolean isSame(double value, double other) {
    return Math.abs(value - other) <= Tolerances.around(value, Tolerances.PRIMAL);
  }

  /** Returns a scenario's points, with those that have the same integer recourse merged. */
  List<Part> byRecourse(int scenario) {
    Map<SparseVector, Part> merged = new LinkedHashMap<>();
    parts.get(scenario).stream()
        .filter(part -> !part.point().isRay())
        .forEach(part -> merged.merge(recourse(part), part, this::merge));
    return List.copyOf(merged.values());
  }

  /** Returns the merged point of the scenario's integer recourse that has most weight. */
  SparseVector heaviestPoint(int scenario) {
    return byRecourse(scenario).stream()
        .max(Comparator.comparingDouble(Part::weight))
        .map(part -> part.point().values())
        .orElse(SparseVector.EMPTY);
  }

  /**
   * Returns a scenario's integer second-stage variables that are not whole, by the core's index.
   */
  SparseVector fractionalRecourse(int scenario) {
    // Weights that miss 1 by rounding would make whole values fractional, which no branch mends.
    double total =
        parts.get(scenario).stream()
            .filter(part -> !part.point().isRay())
            .mapToDouble(Part::weight)
            .sum();
    Map<Integer, Double> sums = new TreeMap<>();
    for (Part part : parts.get(scenario)) {
      SparseVector values = recourse(part);
      for (int entry = 0; entry < values.size(); entry++) {
        sums.merge(values.index(entry), part.weight() / total * values.value(entry), Double::sum);
      }
    }
    SparseVector.Builder fractional = new SparseVector.Builder();
    sums.forEach((variable, sum) -> fractional.add(variable, Tolerances.isIntegral(sum) ? 0 : sum));
    return fractional.build();
  }

  private Part merge(Part one, Part other) {
    double weight = one.weight() + other.weight();
    DoubleBinaryOperator blend =
        (first, second) -> first + other.weight() / weight * (second - first);
    SparseVector from = one.point().values();
    SparseVector to = other.point().values();
    SparseVector.Builder values = new SparseVector.Builder();
    for (int variable = 0; variable < variables; variable++) {
      values.add(variable, blend.applyAsDouble(from.at(variable), to.at(variable)));
    }
    double cost = blend.applyAsDouble(one.point().cost(), other.point().cost());
    return new Part(new ScenarioPoint(values.addAll(recourse(one)).build(), cost, false), weight);
  }

  private SparseVector recourse(Part part) {
    SparseVector values = part.point().values();
    SparseVector.Builder recourse = new SparseVector.Builder();
    for (int entry = 0; entry < values.size(); entry++) {
      recourse.add(values.index(entry), values.index(entry) < variables ? 0 : values.value(entry));
    }
    return recourse.build();
  }
}
