package dev.recourse.stochastic.tightening;

import dev.recourse.stochastic.model.TwoStageModel;
import java.util.Optional;

/**
 * Adds rows to the second stage that every solution satisfies. The model keeps its variables, its
 * links and its independent blocks, so a cut from the tightened model holds for the original.
 */
public final class TightenedRecourse {
  private TightenedRecourse() {}

  /** Returns the model with such rows, if there are any. Its scenarios can be listed. */
  public static Optional<TwoStageModel> of(TwoStageModel model) {
    if (model.oracle().isPresent()
        || model.structure().isPresent()
        || model.integerLinks().isEmpty()) {
      return Optional.empty();
    }
    Optional<TwoStageModel> rounded = RoundedRows.addedTo(model);
    return ProbedRows.addedTo(rounded.orElse(model)).or(() -> rounded);
  }
}
