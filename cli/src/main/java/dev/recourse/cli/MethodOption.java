package dev.recourse.cli;

import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.method.Method;
import dev.recourse.stochastic.task.Terms;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The {@code --method} option. */
final class MethodOption {
  private static final String NAMES =
      "auto (the default), benders, d2, dual-decomposition, extensive, branch-and-cut or branch-cut-and-price";

  @Option(names = "--method", paramLabel = "NAME", description = NAMES + ".")
  private String name = Terms.AUTO;

  /** Returns the method, or nothing for {@code auto}. Refuses a name that is no method's. */
  Optional<Method> named() {
    Optional<Method> method = Method.named(name);
    if (method.isEmpty() && !name.equals(Terms.AUTO)) {
      throw new BadInput("--method " + name + " is unknown; choose " + NAMES);
    }
    return method;
  }
}
