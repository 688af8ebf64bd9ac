package dev.recourse.api;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.ContinuousEntry;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.Outcome;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.Variable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Checks that a model read from bytes has what {@link ModelTranslation} gives every model, and what
 * the solver relies on: indices in range, finite numbers, and probabilities that sum to one.
 */
final class DecodedModelCheck {
  private final CoreModel core;
  private final Distribution distribution;

  /** The random entries that a block or a continuous draw has set so far. */
  private final BitSet claimed = new BitSet();

  private DecodedModelCheck(TranslatedModel model) {
    core = model.core();
    distribution = model.distribution();
  }

  /** Throws {@link IllegalArgumentException} at the first flaw. */
  static void requireSound(TranslatedModel model) {
    DecodedModelCheck check = new DecodedModelCheck(model);
    check.variables();
    check.rows();
    check.entries();
    model.distribution().blocks().forEach(check::block);
    check.draws();

    int first = model.core().firstVariables();
    require(model.arguments().stream().allMatch(column -> isIndex(column, first)));
    require(model.function().isEmpty() || first < model.core().variables().size());
  }

  private void variables() {
    List<Variable> variables = core.variables();
    require(isIndex(core.firstVariables(), variables.size() + 1) && areFinite(core.constant()));
    require(variables.stream().map(Variable::name).distinct().count() == variables.size());
    for (Variable variable : variables) {
      require(areFinite(variable.cost()) && variable.lower() <= variable.upper());
      require(areFinite(Math.max(0, variable.lower()), Math.min(0, variable.upper())));
    }
  }

  private void rows() {
    require(isIndex(core.firstConstraints(), core.constraints().size() + 1));
    for (int index = 0; index < core.constraints().size(); index++) {
      Constraint row = core.constraints().get(index);
      require(areFinite(row.rightSide(), Math.min(0, row.below()), Math.min(0, row.above())));
      int columns =
          index < core.firstConstraints() ? core.firstVariables() : core.variables().size();
      SparseVector terms = row.terms();
      for (int entry = 0; entry < terms.size(); entry++) {
        require(isIndex(terms.index(entry), columns) && areFinite(terms.value(entry)));
      }
    }
  }

  private void entries() {
    List<RandomEntry> entries = distribution.entries();
    require(entries.stream().distinct().count() == entries.size());
    for (RandomEntry entry : entries) {
      boolean inRow = isIndex(entry.row(), core.constraints().size());
      boolean inColumn = isIndex(entry.column(), core.variables().size());
      require(
          switch (entry.kind()) {
            case RIGHT_SIDE -> inRow && entry.column() == -1;
            case COEFFICIENT -> inRow && inColumn;
            case COST, LOWER_BOUND, UPPER_BOUND -> entry.row() == -1 && inColumn;
            case CONSTANT -> entry.equals(RandomEntry.constant());
          });
      require(!core.isFirstStage(entry));
    }
  }

  private void block(List<Outcome> outcomes) {
    double sum = outcomes.stream().mapToDouble(Outcome::probability).sum();
    require(Math.abs(sum - 1) <= Model.PROBABILITY_SLACK);
    for (Outcome outcome : outcomes) {
      require(outcome.probability() >= 0);
      require(
          IntStream.range(0, outcome.size())
              .mapToDouble(outcome::value)
              .allMatch(Double::isFinite));
    }
    outcomes.stream()
        .flatMapToInt(outcome -> IntStream.range(0, outcome.size()).map(outcome::entry))
        .distinct()
        .forEach(this::claim);
  }

  private void draws() {
    List<ContinuousEntry> draws = distribution.continuous();
    require(draws.isEmpty() || !draws.get(0).tied());
    for (ContinuousEntry draw : draws) {
      claim(draw.entry());
      require(areFinite(draw.first(), draw.second(), draw.offset(), draw.factor()));
      require(draw.law().accepts(draw.first(), draw.second()) && areFinite(draw.mean()));
    }
  }

  private void claim(int entry) {
    require(isIndex(entry, distribution.entries().size()) && !claimed.get(entry));
    claimed.set(entry);
  }

  private static boolean isIndex(int index, int size) {
    return index >= 0 && index < size;
  }

  private static boolean areFinite(double... numbers) {
    return Arrays.stream(numbers).allMatch(Double::isFinite);
  }

  private static void require(boolean condition) {
    if (!condition) {
      throw new IllegalArgumentException("the parts of the model do not fit together");
    }
  }
}
