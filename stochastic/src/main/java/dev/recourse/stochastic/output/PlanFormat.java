package dev.recourse.stochastic.output;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.model.Distribution;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How the plans of one model are shown to users, and read back from what was written. */
public interface PlanFormat {
  /** A plan as the values of its first-stage variables, and nothing else. */
  PlanFormat VARIABLES = new PlanFormat() {};

  /** Returns a plan's part of the result. If it has lines, they replace the list of variables. */
  default ResultPart describe(SparseVector plan) {
    return ResultPart.NONE;
  }

  /** Does the same for a plan that was costed in the first {@code count} of the scenarios. */
  default ResultPart describe(SparseVector plan, Distribution scenarios, int count) {
    return describe(plan);
  }

  /** Returns the rows of a CSV, the header first, to replace the table of names and values. */
  default Optional<List<List<String>>> table(SparseVector plan) {
    return Optional.empty();
  }

  default Optional<PlanDrawing> drawing(SparseVector plan) {
    return Optional.empty();
  }

  /** Reads a plan from the fields of a result, if they tell it better than the variables do. */
  default Optional<SparseVector> fromResult(Map<String, Object> fields) {
    return Optional.empty();
  }

  /** Reads a plan from a CSV that has the columns of {@link #table}. */
  default Optional<SparseVector> fromTable(InputFile file) {
    return Optional.empty();
  }
}
