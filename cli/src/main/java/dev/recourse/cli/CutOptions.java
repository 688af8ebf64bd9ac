package dev.recourse.cli;

import dev.recourse.stochastic.decomposition.CutChoice;
import dev.recourse.stochastic.decomposition.StrengtheningChoice;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.function.Consumer;
import picocli.CommandLine.Option;

/** The options that choose the cuts of Benders decomposition. */
final class CutOptions {
  private static final String NAMES =
      "auto (the default), none, gmi, lift-and-project, projected-split or lagrangian";

  @Option(
      names = "--strengthen",
      paramLabel = "NAME",
      description = "Cuts that use first-stage integrality: " + NAMES + ".")
  private String name = StrengtheningChoice.AUTO.word();

  @Option(
      names = "--no-master-cuts",
      description = "Derive no cover, MIR or Gomory cuts from the master's own rows.")
  private boolean noMasterCuts;

  /** Returns the choice, or refuses a name that is unknown. */
  CutChoice choice() {
    StrengtheningChoice strengthen =
        StrengtheningChoice.named(name)
            .orElseThrow(
                () -> new BadInput("--strengthen " + name + " is unknown; choose " + NAMES));
    return noMasterCuts ? new CutChoice(strengthen, false) : CutChoice.of(strengthen);
  }

  /** Warns if the family that is asked for has nothing to act on. */
  static void warnIfIdle(
      CutChoice choice, SolutionMethod method, TwoStageModel model, Consumer<String> warnings) {
    String idle = "--strengthen " + choice.strengthen().word() + " has no effect: ";
    if (!choice.namesFamily()) {
      return;
    }
    if (method != SolutionMethod.BENDERS && method != SolutionMethod.D2) {
      warnings.accept(idle + "it is for benders and d2, and the method is " + method.word());
    } else if (model.structure().isPresent() || model.unwritten().isPresent()) {
      warnings.accept(idle + "this kind of input has cuts of its own");
    } else if (model.integerLinks().isEmpty()) {
      warnings.accept(idle + "the second stage depends on no integer variable");
    }
  }
}
