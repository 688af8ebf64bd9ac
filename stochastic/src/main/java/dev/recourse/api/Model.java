package dev.recourse.api;

import dev.recourse.stochastic.model.ContinuousEntry;
import dev.recourse.stochastic.model.Sense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;

/**
 * A two-stage stochastic program. The first stage is decided, the random values become known, and
 * the second stage is decided. The objective is an expectation.
 *
 * <p>A model is for one thread. Its methods throw {@link InvalidModelException} when they are
 * misused.
 */
public final class Model {
  static final double PROBABILITY_SLACK = 1e-6;

  /** A constraint with its terms worked out. */
  record Row(String name, Map<Expression.Term, Double> terms, double below, double above) {}

  /** A call of a {@link RecourseFunction}. */
  record Call(String function, double leastCost, List<Variable> plan, List<RandomValue> random) {}

  final String name;
  final Set<String> variableNames = new HashSet<>();
  final List<Row> rows = new ArrayList<>();
  final List<IndependentBlock> blocks = new ArrayList<>();

  /** Those of the reader, if the model comes from a file. */
  final List<String> warnings = new ArrayList<>();

  Map<Expression.Term, Double> objective = Map.of();
  Sense sense = Sense.MIN;
  Optional<Call> call = Optional.empty();
  private final Stage first = new Stage(this);
  private final Stage second = new Stage(this);

  public Model(String name) {
    this.name = name;
  }

  /** Returns the stage that is decided before anything random is known. */
  public Stage firstStage() {
    return first;
  }

  /** Returns the stage that is decided anew in each scenario. */
  public Stage secondStage() {
    return second;
  }

  /** Returns a new table of scenarios with these probabilities, which sum to 1. */
  public Scenarios scenarios(double... probabilities) {
    double sum = Arrays.stream(probabilities).sum();
    InvalidModelException.require(
        Arrays.stream(probabilities).allMatch(share -> share >= 0),
        "a probability must be at least 0");
    InvalidModelException.require(
        Math.abs(sum - 1) <= PROBABILITY_SLACK, "the probabilities sum to " + sum + ", not 1");
    return new Scenarios(
        add(Arrays.stream(probabilities).map(share -> share / sum).toArray(), Optional.empty()));
  }

  /** Returns a new table of equally likely scenarios. */
  public Scenarios equallyLikelyScenarios(int count) {
    InvalidModelException.require(count >= 1, "there must be at least one scenario, not " + count);
    return scenarios(DoubleStream.generate(() -> 1.0 / count).limit(count).toArray());
  }

  public RandomValue normal(double mean, double standardDeviation) {
    return draw(ContinuousEntry.Law.NORMAL, mean, variance(standardDeviation));
  }

  /** Returns a value whose logarithm is normal, with this mean and standard deviation. */
  public RandomValue logNormal(double meanOfLog, double standardDeviationOfLog) {
    return draw(ContinuousEntry.Law.LOGNORM, meanOfLog, variance(standardDeviationOfLog));
  }

  public RandomValue uniform(double lower, double upper) {
    return draw(ContinuousEntry.Law.UNIFORM, lower, upper);
  }

  public RandomValue gamma(double shape, double scale) {
    return draw(ContinuousEntry.Law.GAMMA, scale, shape);
  }

  public RandomValue beta(double alpha, double beta) {
    return draw(ContinuousEntry.Law.BETA, alpha, beta);
  }

  /**
   * Adds a constraint. If it has a second-stage variable or a random value, it must hold in every
   * scenario.
   */
  public void subjectTo(String constraintName, Constraint constraint) {
    rows.add(
        new Row(constraintName, owned(constraint.difference), constraint.below, constraint.above));
  }

  /** Sets the objective, whose expectation is to be least. */
  public void minimize(Expression cost) {
    objective = owned(cost);
    sense = Sense.MIN;
  }

  /** Sets the objective, whose expectation is to be greatest. */
  public void maximize(Expression profit) {
    objective = owned(profit);
    sense = Sense.MAX;
  }

  /**
   * Has a {@link RecourseFunction} take the place of the second stage. Its cost is added to a
   * minimised objective, and subtracted from a maximised one. Nothing else may then be random or in
   * the second stage.
   *
   * @param leastCost the function never returns less
   * @param plan the first-stage variables that it is given, each with finite bounds
   * @param random the random values that it is given
   */
  public void setRecourse(
      String function, double leastCost, List<Variable> plan, List<RandomValue> random) {
    owned(Expression.sum(random));
    for (Variable variable : plan) {
      InvalidModelException.require(
          variable.stage == first && Double.isFinite(variable.upper - variable.lower),
          "'"
              + variable
              + "' must be a first-stage variable of this model with finite bounds, to be given to a recourse function");
    }
    call =
        Optional.of(
            new Call(
                function, Expression.checked(leastCost), List.copyOf(plan), List.copyOf(random)));
  }

  private static double variance(double standardDeviation) {
    InvalidModelException.require(
        standardDeviation >= 0,
        "a standard deviation must be at least 0, not " + standardDeviation);
    return standardDeviation * standardDeviation;
  }

  private RandomValue draw(ContinuousEntry.Law law, double one, double other) {
    InvalidModelException.require(
        Double.isFinite(one) && Double.isFinite(other) && law.accepts(one, other),
        law + " takes " + law.parameters());
    return new RandomValue(
        add(new double[0], Optional.of(new ContinuousEntry(0, law, one, other, 0, 1))),
        new double[0]);
  }

  private IndependentBlock add(double[] probabilities, Optional<ContinuousEntry> draw) {
    IndependentBlock block = new IndependentBlock(this, probabilities, draw);
    blocks.add(block);
    return block;
  }

  private Map<Expression.Term, Double> owned(Expression expression) {
    Map<Expression.Term, Double> terms = expression.terms();
    for (Expression.Term term : terms.keySet()) {
      Variable variable = term.variable();
      RandomValue random = term.random();
      InvalidModelException.require(
          variable == null || variable.stage.model == this,
          "the variable '" + variable + "' belongs to another model");
      InvalidModelException.require(
          random == null || random.block.model == this, "a random value belongs to another model");
    }
    return terms;
  }
}
