package dev.recourse.stochastic.family;

import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.Position;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.Map;
import java.util.function.Consumer;

/** A kind of input. Families are found through {@link java.util.ServiceLoader}. */
public interface ProblemFamily {
  /** Returns the name that {@code --problem} takes. */
  String name();

  /**
   * Builds the model from the input alone, the same in every process.
   *
   * @throws BadInput if the input is at fault
   */
  TwoStageModel read(JobInput input, Consumer<String> warnings);

  /** Returns where the places of a route lie, by their names, if the input says. */
  default Map<String, Position> positions(JobInput input) {
    return Map.of();
  }
}
