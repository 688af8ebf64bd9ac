package dev.recourse.stochastic.smps;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.input.Occurrences;
import dev.recourse.stochastic.lpformat.LpFile;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.Core;
import dev.recourse.stochastic.model.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Puts an LP file into the terms of MPS, in which stages and scenarios are given. */
final class LpConversion {
  private final Mps mps = new Mps();
  private final List<Mps.Column> columns = new ArrayList<>();
  private final Set<String> givenNames = new HashSet<>();
  private final Occurrences repeats = new Occurrences();

  private LpConversion() {}

  static Mps toMps(LpFile file, Consumer<String> warnings) {
    LpConversion conversion = new LpConversion();
    conversion.convert(file.core(), file.objectiveName());
    conversion.repeats.warn(
        (line, fact) -> warnings.accept(fact),
        "rows that repeat an earlier row's name get their number added to it");
    return conversion.mps;
  }

  private void convert(Core core, String objectiveName) {
    mps.name = core.name();
    mps.sense = core.sense();
    mps.listsColumns = false;
    givenNames.add(objectiveName);
    core.constraints().forEach(row -> givenNames.add(row.name()));
    Mps.Row objective = addRow(objectiveName, "obj", 'N', core.variables().size());
    objective.rightSide = -core.constant();
    mps.objective = objective;
    for (Variable variable : core.variables()) {
      Mps.Column column = mps.addColumn(variable.name(), 0, variable.integer());
      column.lower = variable.lower();
      column.upper = variable.upper();
      objective.terms.add(column, variable.cost());
      columns.add(column);
    }
    core.constraints().forEach(this::addConstraint);
  }

  private void addConstraint(Constraint constraint) {
    SparseVector terms = constraint.terms();
    char type = constraint.below() > 0 ? 'L' : constraint.above() > 0 ? 'G' : 'E';
    Mps.Row row = addRow(constraint.name(), "c" + mps.rows.size(), type, terms.size());
    row.rightSide = constraint.rightSide();
    double width = constraint.below() + constraint.above();
    row.range = Double.isFinite(width) && width > 0 ? width : Double.NaN;
    for (int entry = 0; entry < terms.size(); entry++) {
      row.terms.add(columns.get(terms.index(entry)), terms.value(entry));
    }
  }

  /** A name that is made up never takes one that the file gives to a later row. */
  private Mps.Row addRow(String given, String usual, char type, int size) {
    String name = given;
    if (given.isEmpty() || mps.rows.containsKey(given)) {
      if (!given.isEmpty()) {
        repeats.add(0, given);
        mps.repeatedRowNames.add(given);
      }
      name = given.isEmpty() ? usual : given + "#" + mps.rows.size();
      while (givenNames.contains(name)) {
        name += "_";
      }
    }
    Mps.Row row = new Mps.Row(name, type, mps.rows.size(), size);
    mps.rows.put(name, row);
    return row;
  }
}
