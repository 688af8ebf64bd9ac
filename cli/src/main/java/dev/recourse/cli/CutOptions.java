package dev.recourse.cli;

import dev.recourse.stochastic.benders.BendersMethod;
import dev.recourse.stochastic.benders.StrengtheningChoice;
import dev.recourse.stochastic.option.OptionValues;
import picocli.CommandLine.Option;

/** The options that choose the cuts of Benders decomposition. */
final class CutOptions {
  private static final String NAMES =
      "auto (the default), none, gmi, lift-and-project, projected-split or lagrangian";

  @Option(
      names = "--strengthen",
      paramLabel = "NAME",
      description = "Cuts that use first-stage integrality: " + NAMES + ".")
  private String name = StrengtheningChoice.AUTO.toString();

  @Option(
      names = "--no-master-cuts",
      description = "Derive no cover, MIR or Gomory cuts from the master's own rows.")
  private boolean noMasterCuts;

  OptionValues choice() {
    return OptionValues.NONE
        .with(BendersMethod.STRENGTHEN, name)
        .with(BendersMethod.NO_MASTER_CUTS, noMasterCuts);
  }
}
