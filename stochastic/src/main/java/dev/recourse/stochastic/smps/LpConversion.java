package dev.recourse.stochastic.smps;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.WarningOccurrences;
import dev.recourse.stochastic.lpformat.LpFile;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Puts an LP file into the terms of MPS, in which stages and scenarios are given. */
final class LpConversion {
  private final MpsModel mps = new MpsModel();
  private final List<MpsModel.Column> columns = new ArrayList<>();
  private final Set<String> givenNames = new HashSet<>();
  private final WarningOccurrences repeats = new WarningOccurrences();

  MpsModel toMps(InputFile file, Consumer<String> warnings) {
    LpFile read = LpFile.read(file, warnings);
    CoreModel core = read.core();
    mps.name = core.name();
    mps.sense = core.sense();
    mps.listsColumns = false;
    givenNames.add(read.objectiveName());
    core.constraints().forEach(row -> givenNames.add(row.name()));
    MpsModel.Row objective = addRow(read.objectiveName(), "obj", 'N', core.variables().size());
    objective.rightSide = -core.constant();
    mps.objective = objective;
    for (Variable variable : core.variables()) {
      MpsModel.Column column = mps.addColumn(variable.name(), 0, variable.integer());
      column.lower = variable.lower();
      column.upper = variable.upper();
      objective.terms.add(column, variable.cost());
      columns.add(column);
    }
    core.constraints().forEach(this::addConstraint);
    repeats.warn(
        (line, fact) -> warnings.accept(file.name() + ": " + fact),
        "rows that repeat an earlier row's name get their number added to it");
    return mps;
  }

  private void addConstraint(Constraint constraint) {
    SparseVector terms = constraint.terms();
    char type = constraint.below() > 0 ? 'L' : constraint.above() > 0 ? 'G' : 'E';
    MpsModel.Row row = addRow(constraint.name(), "c" + mps.rows.size(), type, terms.size());
    row.rightSide = constraint.rightSide();
    double width = constraint.below() + constraint.above();
    row.range = Double.isFinite(width) && width > 0 ? width : Double.NaN;
    for (int entry = 0; entry < terms.size(); entry++) {
      row.terms.add(columns.get(terms.index(entry)), terms.value(entry));
    }
  }

  /** A name that is made up never takes one that the file gives to a later row. */
  private MpsModel.Row addRow(String given, String usual, char type, int size) {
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
    MpsModel.Row row = new MpsModel.Row(name, type, mps.rows.size(), size);
    mps.rows.put(name, row);
    return row;
  }
}
