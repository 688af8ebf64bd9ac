package dev.recourse.stochastic.model;

import dev.recourse.engine.lp.SparseVector;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A two-stage stochastic program: choose the first-stage variables, see a scenario, then choose the
 * rest. The objective is the first-stage cost plus the expected second-stage cost.
 *
 * @param distribution of entries that are not in the first stage
 * @param oracle makes the family's own evaluators of this recourse, if it has any
 * @param structure what the family knows of the first stage beyond its rows
 */
public record TwoStageModel(
    CoreModel core,
    Distribution distribution,
    Optional<OracleFactory> oracle,
    Optional<FirstStageStructure> structure) {
  /** Makes a model whose recourse is solved as it is written. */
  public TwoStageModel(CoreModel core, Distribution distribution) {
    this(core, distribution, Optional.empty(), Optional.empty());
  }

  /** Returns a model in which nothing is random, and which its family's own search solves. */
  public static TwoStageModel certain(CoreModel core, Formulation search) {
    return new TwoStageModel(
        core, new Distribution(List.of(), List.of()), Optional.empty(), Optional.of(search));
  }

  /** Returns the model with other scenarios for the same random entries. */
  public TwoStageModel over(Distribution other) {
    return new TwoStageModel(core, other, oracle, structure);
  }

  /** Returns the mean-value problem. */
  public TwoStageModel atMeans() {
    return new TwoStageModel(
        core,
        distribution.atMeans(coreValues()),
        oracle.filter(OracleFactory::takesMeans),
        structure);
  }

  /** Returns what the core leaves out of the model, if anything. */
  public Optional<String> unwritten() {
    if (oracle.isPresent() && !oracle.get().isWritten()) {
      return Optional.of("its recourse is a function, and not a linear program");
    }
    return structure
        .filter(known -> !known.isWritten())
        .map(unused -> "its constraints are too many to write out");
  }

  /** Returns the core's value for each random entry. */
  public double[] coreValues() {
    return distribution.entries().stream().mapToDouble(core::valueOf).toArray();
  }

  /** Returns the number of scenarios, of a model whose scenarios can be listed. */
  public int scenarios() {
    return distribution.count().intValueExact();
  }

  /** Returns the core with one scenario's values in it. */
  public CoreModel realised(int scenario) {
    double[] values = coreValues();
    distribution.apply(scenario, values);
    Map<RandomEntry, Double> changes = new HashMap<>();
    for (int entry = 0; entry < values.length; entry++) {
      changes.put(distribution.entries().get(entry), values[entry]);
    }
    return core.with(changes);
  }

  /** Returns the number of variables and rows in the second stage of one scenario. */
  public long secondStageSize() {
    return (long) core.variables().size()
        + core.constraints().size()
        - core.firstVariables()
        - core.firstConstraints();
  }

  /** Returns whether no first-stage variable is an integer. */
  public boolean isFirstStageContinuous() {
    return core.variables().stream().limit(core.firstVariables()).noneMatch(Variable::integer);
  }

  /** Returns whether some second-stage variable is an integer. */
  public boolean hasIntegerRecourse() {
    return core.variables().stream().skip(core.firstVariables()).anyMatch(Variable::integer);
  }

  /** Returns whether W, the second-stage variables' coefficients, is the same in all scenarios. */
  public boolean hasFixedRecourse() {
    return distribution.entries().stream()
        .noneMatch(
            entry ->
                entry.kind() == RandomEntry.Kind.COEFFICIENT
                    && entry.column() >= core.firstVariables());
  }

  /**
   * Returns whether the costs and the lower bounds alone keep every part of the recourse cost from
   * being negative.
   */
  public boolean hasNoNegativeRecourseCost() {
    Set<RandomEntry.Kind> harmless =
        Set.of(
            RandomEntry.Kind.RIGHT_SIDE,
            RandomEntry.Kind.COEFFICIENT,
            RandomEntry.Kind.UPPER_BOUND);
    return distribution.entries().stream().allMatch(entry -> harmless.contains(entry.kind()))
        && core.variables().stream()
            .skip(core.firstVariables())
            .allMatch(y -> y.cost() == 0 || (core.sense().orient(y.cost()) > 0 && y.lower() >= 0));
  }

  /** Returns a linking variable that is not binary, if there is one. */
  public Optional<Variable> nonBinaryLink() {
    return linkingVariables().stream()
        .mapToObj(core.variables()::get)
        .filter(variable -> !variable.isBinary())
        .findFirst();
  }

  /** Returns the linking variables that are integers. */
  public BitSet integerLinks() {
    return linkingVariables().stream()
        .filter(link -> core.variables().get(link).integer())
        .collect(BitSet::new, BitSet::set, BitSet::or);
  }

  /** Returns whether first-stage values are whole wherever their variable is an integer. */
  public boolean isIntegral(double[] values) {
    return IntStream.range(0, values.length)
        .allMatch(
            column ->
                values[column] == Math.rint(values[column])
                    || !core.variables().get(column).integer());
  }

  /** Returns the first-stage variables that appear in the second stage of some scenario. */
  public BitSet linkingVariables() {
    BitSet linking = new BitSet();
    for (int row = core.firstConstraints(); row < core.constraints().size(); row++) {
      SparseVector terms = core.constraints().get(row).terms();
      for (int entry = 0; entry < terms.size(); entry++) {
        linking.set(terms.index(entry));
      }
    }
    for (RandomEntry entry : distribution.entries()) {
      if (entry.kind() == RandomEntry.Kind.COEFFICIENT) {
        linking.set(entry.column());
      }
    }
    return linking.get(0, core.firstVariables());
  }

  /** Returns the family's own search, if the model is one that has it. */
  public Optional<Formulation> formulation() {
    return structure.filter(Formulation.class::isInstance).map(Formulation.class::cast);
  }
}
