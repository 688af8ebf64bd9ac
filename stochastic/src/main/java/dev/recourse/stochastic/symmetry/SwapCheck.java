package dev.recourse.stochastic.symmetry;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Checks, number by number, that a swap of variables and rows leaves every scenario as it is. */
final class SwapCheck {
  private final TwoStageModel model;
  private final CoreModel core;
  private final int columns;
  private final Map<RandomEntry, Integer> places = new HashMap<>();

  SwapCheck(TwoStageModel model) {
    this.model = model;
    core = model.core();
    columns = core.variables().size();
    model.distribution().entries().forEach(entry -> places.put(entry, places.size()));
  }

  /** Takes the image of each variable and then of each row, as {@link ModelGraph} numbers them. */
  boolean holds(int[] image) {
    return IntStream.range(0, image.length)
            .allMatch(
                vertex ->
                    image[image[vertex]] == vertex
                        && (vertex < columns) == (image[vertex] < columns))
        && IntStream.range(0, columns).allMatch(column -> keepsVariable(column, image[column]))
        && IntStream.range(0, image.length - columns).allMatch(row -> keepsRow(row, image))
        && keepsScenarios(image);
  }

  private boolean keepsVariable(int column, int other) {
    Variable one = core.variables().get(column);
    Variable two = core.variables().get(other);
    return (column < core.firstVariables()) == (other < core.firstVariables())
        && one.integer() == two.integer()
        && one.cost() == two.cost()
        && one.lower() == two.lower()
        && one.upper() == two.upper();
  }

  private boolean keepsRow(int row, int[] image) {
    int other = image[columns + row] - columns;
    Constraint one = core.constraints().get(row);
    Constraint two = core.constraints().get(other);
    SparseVector terms = one.terms();
    return (row < core.firstConstraints()) == (other < core.firstConstraints())
        && one.rightSide() == two.rightSide()
        && one.below() == two.below()
        && one.above() == two.above()
        && terms.size() == two.terms().size()
        && IntStream.range(0, terms.size())
            .allMatch(entry -> two.terms().at(image[terms.index(entry)]) == terms.value(entry));
  }

  private boolean keepsScenarios(int[] image) {
    int[] others =
        model.distribution().entries().stream()
            .mapToInt(entry -> places.getOrDefault(imageOf(entry, image), -1))
            .toArray();
    int[] moved =
        IntStream.range(0, others.length).filter(entry -> others[entry] != entry).toArray();
    if (Arrays.stream(others).anyMatch(other -> other < 0)) {
      return false;
    }
    double[] coreValues = model.coreValues();
    double[] values = new double[coreValues.length];
    for (int scenario = 0, end = model.scenarios();
        scenario < end && moved.length > 0;
        scenario++) {
      System.arraycopy(coreValues, 0, values, 0, values.length);
      model.distribution().apply(scenario, values);
      for (int entry : moved) {
        if (values[entry] != values[others[entry]]) {
          return false;
        }
      }
    }
    return true;
  }

  private RandomEntry imageOf(RandomEntry entry, int[] image) {
    return new RandomEntry(
        entry.kind(),
        entry.row() < 0 ? -1 : image[columns + entry.row()] - columns,
        entry.column() < 0 ? -1 : image[entry.column()]);
  }
}
