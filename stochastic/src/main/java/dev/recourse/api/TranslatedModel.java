package dev.recourse.api;

import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.List;
import java.util.Optional;

/**
 * A model in the solver's own terms.
 *
 * @param function the name of the recourse function, or empty. With one, the second stage is a
 *     stand-in: its first variable holds the least cost, and the random entries are the function's
 *     random values.
 * @param arguments the columns that the function is given
 */
record TranslatedModel(
    CoreModel core, Distribution distribution, String function, List<Integer> arguments) {
  /** Returns the model, or throws {@link BadInput} if its function is not on the class path. */
  TwoStageModel model() {
    return new TwoStageModel(
        core,
        distribution,
        function.isEmpty() ? Optional.empty() : Optional.of(FunctionOracle.factory(this)),
        Optional.empty());
  }
}
