package dev.recourse.cli;

import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.method.Method;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The {@code --method} option. */
final class MethodOption {
  private static final String AUTO = "auto";
  private static final String NAMES =
      "auto (the default), benders, d2, dual-decomposition or extensive";

  @Option(names = "--method", paramLabel = "NAME", description = NAMES + ".")
  private String name = AUTO;

  /** Refuses a name that is no method's. */
  void check() {
    if (!name.equals(AUTO) && named().isEmpty()) {
      throw new BadInput("--method " + name + " is unknown; choose " + NAMES);
    }
  }

  /**
   * Returns the method to use, or refuses one that is not exact for the model.
   *
   * @param preferBenders whether {@code auto} takes Benders wherever that is exact
   */
  Method forModel(TwoStageModel model, String input, boolean preferBenders) {
    Method suiting =
        preferBenders && Method.BENDERS.obstacle(model).isEmpty()
            ? Method.BENDERS
            : Method.suiting(model);
    Method chosen = named().orElse(suiting);
    Optional<String> obstacle = chosen.obstacle(model);
    if (obstacle.isEmpty()) {
      return chosen;
    }
    throw new BadInput(
        input,
        suiting
            .obstacle(model)
            .map(reason -> "no method solves this model exactly: " + reason)
            .orElse(
                "%s cannot solve this model exactly: %s; %s can"
                    .formatted(chosen.word(), obstacle.get(), suiting.word())));
  }

  private Optional<Method> named() {
    return Stream.of(Method.values()).filter(method -> method.word().equals(name)).findFirst();
  }
}
