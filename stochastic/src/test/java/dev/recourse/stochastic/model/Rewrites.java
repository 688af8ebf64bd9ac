package dev.recourse.stochastic.model;

import dev.recourse.engine.lp.SparseVector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Ways to write a model differently that leave its optimum alone. */
public final class Rewrites {
  private Rewrites() {}

  /** Returns another model, in which some links have large coefficients, as capacities do. */
  public static TwoStageModel widenLinks(TwoStageModel model, Random random) {
    CoreModel core = model.core();
    Map<RandomEntry, Double> wider = new HashMap<>();
    for (int row = core.firstConstraints(); row < core.constraints().size(); row++) {
      for (int link : model.linkingVariables().stream().toArray()) {
        RandomEntry entry = RandomEntry.coefficient(row, link);
        wider.put(entry, core.valueOf(entry) * new int[] {0, 1, 1, 8}[random.nextInt(4)]);
      }
    }
    return new TwoStageModel(core.with(wider), model.distribution());
  }

  /** Splits one outcome into two with the same data. */
  public static TwoStageModel splitScenario(TwoStageModel model, Random random) {
    List<List<Outcome>> blocks = new ArrayList<>(model.distribution().blocks());
    List<Outcome> block = new ArrayList<>(blocks.get(0));
    Outcome whole = block.remove(random.nextInt(block.size()));
    double part = random.nextDouble() * whole.probability();
    block.add(0, whole.withProbability(part));
    block.add(whole.withProbability(whole.probability() - part));
    blocks.set(0, block);
    return new TwoStageModel(
        model.core(), new Distribution(model.distribution().entries(), blocks));
  }

  /**
   * Changes the units of the rows by up to a million times, and of continuous columns by a
   * thousand.
   */
  public static TwoStageModel rescale(TwoStageModel model, Random random) {
    return rescale(model, random, 6, 3, 1);
  }

  /** Changes units by powers of ten up to those given, and multiplies the objective. */
  public static TwoStageModel rescale(
      TwoStageModel model, Random random, int rowPower, int columnPower, double objective) {
    CoreModel core = model.core();
    double[] rows =
        random
            .ints(core.constraints().size(), -rowPower, rowPower + 1)
            .mapToDouble(power -> Math.pow(10, power))
            .toArray();
    double[] units =
        core.variables().stream()
            .mapToDouble(
                v -> v.integer() ? 1 : Math.pow(10, random.nextInt(-columnPower, columnPower + 1)))
            .toArray();
    List<Variable> variables = new ArrayList<>();
    for (Variable old : core.variables()) {
      double unit = units[variables.size()];
      variables.add(
          new Variable(
              old.name(),
              old.cost() * unit * objective,
              old.lower() / unit,
              old.upper() / unit,
              old.integer()));
    }
    List<Constraint> constraints = new ArrayList<>();
    for (Constraint old : core.constraints()) {
      double factor = rows[constraints.size()];
      SparseVector terms =
          SparseVector.of(
              IntStream.range(0, units.length)
                  .mapToDouble(j -> old.terms().at(j) * factor * units[j])
                  .toArray());
      constraints.add(
          new Constraint(
              old.name(),
              terms,
              old.rightSide() * factor,
              old.below() * factor,
              old.above() * factor));
    }
    List<RandomEntry> entries = model.distribution().entries();
    List<List<Outcome>> blocks =
        model.distribution().blocks().stream()
            .map(
                block ->
                    block.stream()
                        .map(outcome -> rescale(outcome, entries, rows, units, objective))
                        .toList())
            .toList();
    return new TwoStageModel(
        new CoreModel(
            core.name(),
            core.sense(),
            core.constant() * objective,
            variables,
            constraints,
            core.firstVariables(),
            core.firstConstraints()),
        new Distribution(entries, blocks));
  }

  private static Outcome rescale(
      Outcome outcome, List<RandomEntry> entries, double[] rows, double[] units, double objective) {
    int[] indices = IntStream.range(0, outcome.size()).map(outcome::entry).toArray();
    double[] values = new double[indices.length];
    for (int index = 0; index < values.length; index++) {
      RandomEntry entry = entries.get(indices[index]);
      values[index] =
          outcome.value(index)
              * switch (entry.kind()) {
                case RIGHT_SIDE -> rows[entry.row()];
                case COEFFICIENT -> rows[entry.row()] * units[entry.column()];
                case COST -> units[entry.column()] * objective;
                case LOWER_BOUND, UPPER_BOUND -> 1 / units[entry.column()];
                case CONSTANT -> objective;
              };
    }
    return new Outcome(outcome.probability(), indices, values);
  }
}
