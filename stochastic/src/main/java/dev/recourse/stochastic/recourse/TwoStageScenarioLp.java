package dev.recourse.stochastic.recourse;

import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.Constraint;
import java.util.Arrays;

/** Writes the loaded scenario as one model: the first-stage variables, and then its own. */
final class TwoStageScenarioLp {
  private TwoStageScenarioLp() {}

  /**
   * Returns it with second-stage costs alone, and these bounds on the second stage. A candidate has
   * values for linking variables only, so the others are fixed at zero and their rows left out.
   */
  static LpModel of(SecondStageLp stage, double[] lower, double[] upper) {
    LpModel technology = stage.technology;
    LpModel both = new LpModel();
    for (int column = 0; column < technology.columns(); column++) {
      boolean links = stage.linking.get(column);
      both.addColumn(0, links ? technology.lower(column) : 0, links ? technology.upper(column) : 0);
    }
    for (int column = 0; column < lower.length; column++) {
      both.addColumn(stage.lp.cost(column), lower[column], upper[column]);
    }
    for (Constraint row : stage.rowsOnLinks) {
      both.addRow(row.terms(), row.lowerAt(row.rightSide()), row.upperAt(row.rightSide()));
    }
    for (int row = 0; row < technology.rows(); row++) {
      SparseVector.Builder terms = new SparseVector.Builder().addAll(technology.row(row));
      for (int entry = 0; entry < stage.lp.entries(row); entry++) {
        terms.add(
            technology.columns() + stage.lp.entryColumn(row, entry),
            stage.lp.entryValue(row, entry));
      }
      both.addRow(terms.build(), stage.unshiftedBound(row, false), stage.unshiftedBound(row, true));
    }
    return both;
  }

  /** Returns it with the bounds that the stage's LP has. */
  static LpModel of(SecondStageLp stage) {
    double[] lower = new double[stage.lp.columns()];
    double[] upper = new double[lower.length];
    Arrays.setAll(lower, stage.lp::lower);
    Arrays.setAll(upper, stage.lp::upper);
    return of(stage, lower, upper);
  }
}
