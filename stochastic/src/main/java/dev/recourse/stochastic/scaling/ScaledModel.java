package dev.recourse.stochastic.scaling;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.mip.OutsideMipBounds;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.EntryRange;
import dev.recourse.stochastic.model.ModelRanges;
import dev.recourse.stochastic.model.OracleFactory;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model as it is solved: with its big Ms tightened, and in units of its own. It has exactly the
 * solutions of the model as it was read.
 *
 * @param changed whether it differs from that model
 */
public record ScaledModel(TwoStageModel model, Units units, boolean changed) {
  public static ScaledModel of(TwoStageModel original) {
    if (original.formulation().isPresent()) {
      // The family scales its own costs. No column of its LP is a θ, so all count as first-stage.
      double unit = original.formulation().get().costUnit();
      return new ScaledModel(original, Units.ofObjective(unit, 0, Integer.MAX_VALUE), unit != 1);
    }
    if (original.structure().isPresent()
        || original.oracle().filter(OracleFactory::isWritten).isPresent()) {
      // A family's plugins and oracle rely on its variables and rows, so only costs are scaled.
      CoreModel core = original.core();
      double unit =
          Units.enlarging(
              core.variables().stream().limit(core.firstVariables()).mapToDouble(Variable::cost));
      return in(
          original, Units.ofObjective(unit, core.variables().size(), core.firstVariables()), false);
    }
    return original.oracle().isPresent()
        ? tightenAndScale(original)
        : LastScaling.reuseOr(original, ScaledModel::tightenAndScale);
  }

  private static ScaledModel tightenAndScale(TwoStageModel original) {
    ModelRanges ranges = new ModelRanges(original);
    Optional<TwoStageModel> tightened = BigMTightening.of(original, ranges);
    Units units = UnitChoice.of(tightened.map(ModelRanges::new).orElse(ranges));
    return in(tightened.orElse(original), units, tightened.isPresent());
  }

  /**
   * Scales a model whose scenarios alone are to be solved. A family with its own structure keeps
   * its units.
   */
  public static ScaledModel forScenarios(TwoStageModel original) {
    return original.structure().isPresent()
        ? new ScaledModel(original, Units.OWN, false)
        : of(original);
  }

  /** Returns the model in the user's units, with its big Ms tightened. */
  public TwoStageModel unscaled() {
    return units.areOwn() ? model : restate(model, units.inverse());
  }

  /** Returns whether its numbers could have misled a release that did not check its answers. */
  public boolean hasHardNumbers() {
    return changed || (model.structure().isEmpty() && hasLargeNumbers());
  }

  /** Returns whether it has a big M or a penalty that tightening and scaling have left large. */
  private boolean hasLargeNumbers() {
    ModelRanges ranges = new ModelRanges(model);
    Stream<EntryRange> costs = IntStream.range(0, ranges.columns()).mapToObj(ranges::cost);
    Stream<ModelRanges.Term> terms =
        IntStream.range(0, ranges.rows()).mapToObj(ranges::terms).flatMap(List::stream);
    return Stream.concat(costs, terms.map(ModelRanges.Term::range))
        .anyMatch(range -> range.largest() > OutsideMipBounds.LARGEST);
  }

  private static ScaledModel in(TwoStageModel model, Units units, boolean tightened) {
    return units.areOwn()
        ? new ScaledModel(model, Units.OWN, tightened)
        : new ScaledModel(restate(model, units), units, true);
  }

  static TwoStageModel restate(TwoStageModel model, Units units) {
    CoreModel core = model.core();
    Units inverse = units.inverse();
    List<Variable> variables = new ArrayList<>();
    for (Variable old : core.variables()) {
      double unit = units.column(variables.size());
      double cost = old.cost() * unit / units.objective();
      variables.add(
          new Variable(old.name(), cost, old.lower() / unit, old.upper() / unit, old.integer()));
    }
    List<Constraint> rows = new ArrayList<>();
    for (Constraint old : core.constraints()) {
      double factor = inverse.row(rows.size());
      SparseVector terms = inverse.terms(old.terms(), factor);
      double side = old.rightSide() * factor;
      rows.add(new Constraint(old.name(), terms, side, old.below() * factor, old.above() * factor));
    }
    return new TwoStageModel(
        core.with(core.constant() / units.objective(), variables, rows),
        model.distribution().transformed(entry -> factor(entry, units), entry -> 0),
        model.oracle().map(own -> new ScaledOracle.ScaledFactory(own, units)),
        model.structure());
  }

  private static double factor(RandomEntry entry, Units units) {
    return switch (entry.kind()) {
      case RIGHT_SIDE -> 1 / units.row(entry.row());
      case COEFFICIENT -> units.column(entry.column()) / units.row(entry.row());
      case COST -> units.column(entry.column()) / units.objective();
      case LOWER_BOUND, UPPER_BOUND -> 1 / units.column(entry.column());
      case CONSTANT -> 1 / units.objective();
    };
  }
}
