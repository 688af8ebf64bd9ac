package dev.recourse.stochastic.scaling;

import dev.recourse.engine.mip.OutsideTrust;


import java.util.ArrayList;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.Core;
import dev.recourse.stochastic.model.EntryRange;
import java.util.stream.IntStream;
import java.util.List;
import java.util.Optional;
import dev.recourse.stochastic.model.RandomEntry;
import java.util.stream.Stream;
import dev.recourse.engine.Tolerances;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;


/**
 * A model as it is solved: with its big Ms tightened, and in units of its own. It has exactly the
 * solutions of the model as it was read.
 *
 * @param changed whether it differs from that model
 */
public record ScaledModel(TwoStageModel model, Units units, boolean changed) {
  /** Scales a model. One with a family's own search or recourse stays in that family's units. */
  public static ScaledModel of(TwoStageModel original) {
    if (original.oracle().isPresent() || original.routes().isPresent()) {
      return new ScaledModel(original, Units.OWN, false);
    }
    Envelope envelope = new Envelope(original);
    Optional<TwoStageModel> tightened = BigMTightening.of(original, envelope);
    TwoStageModel model = tightened.orElse(original);
    Units units = UnitChoice.of(tightened.map(Envelope::new).orElse(envelope));
    return units.areOwn()
        ? new ScaledModel(model, Units.OWN, tightened.isPresent())
        : new ScaledModel(restate(model, units), units, true);
  }

  /** Returns whether an answer that was not checked in the user's numbers could be false. */
  public boolean isDelicate() {
    return model.routes().isEmpty() && (changed || hasLargeNumbers());
  }

  /** Returns whether it has a big M or a penalty that tightening and scaling have left large. */
  private boolean hasLargeNumbers() {
    Envelope envelope = new Envelope(model);
    Stream<EntryRange> costs = IntStream.range(0, envelope.columns()).mapToObj(envelope::cost);
    Stream<EntryRange> coefficients =
        IntStream.range(0, envelope.rows())
            .boxed()
            .flatMap(row -> envelope.terms(row).stream().map(Envelope.Term::range));
    return Stream.concat(costs, coefficients).anyMatch(range -> range.largest() > OutsideTrust.LARGEST);
  }

  private static TwoStageModel restate(TwoStageModel model, Units units) {
    Core core = model.core();
    Units inverse = units.inverse();
    List<Variable> variables = new ArrayList<>();
    for (Variable old : core.variables()) {
      double unit = units.column(variables.size());
      variables.add(
          new Variable(
              old.name(),
              old.cost() * unit / units.objective(),
              old.lower() / unit,
              old.upper() / unit,
              old.integer()));
    }
    List<Constraint> rows = new ArrayList<>();
    for (Constraint old : core.constraints()) {
      double factor = inverse.row(rows.size());
      rows.add(
          new Constraint(
              old.name(),
              inverse.terms(old.terms(), factor),
              old.rightSide() * factor,
              old.below() * factor,
              old.above() * factor));
    }
    return new TwoStageModel(
        core.with(core.constant() / units.objective(), variables, rows),
        model.distribution().transformed(entry -> factor(entry, units), entry -> 0));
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
