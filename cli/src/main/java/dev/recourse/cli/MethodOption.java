package dev.recourse.cli;

import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.task.SubproblemSettings;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The {@code --method} option. */
final class MethodOption {
  private static final String NAMES =
      "auto (the default), benders, d2, dual-decomposition, extensive, branch-and-cut or branch-cut-and-price";

  @Option(names = "--method", paramLabel = "NAME", description = NAMES + ".")
  private String name = SubproblemSettings.AUTO;

  /** Returns the method, or nothing for {@code auto}. Refuses a name that is no method's. */
  Optional<SolutionMethod> named() {
    Optional<SolutionMethod> method = SolutionMethod.named(name);
    if (method.isEmpty() && !name.equals(SubproblemSettings.AUTO)) {
      throw new BadInput("--method " + name + " is unknown; choose " + NAMES);
    }
    return method;
  }
}
