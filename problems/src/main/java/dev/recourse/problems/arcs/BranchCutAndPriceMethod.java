package dev.recourse.problems.arcs;

import dev.recourse.stochastic.method.FormulationMethod;

/** The method for arc routing. */
public final class BranchCutAndPriceMethod extends FormulationMethod {
  public static final String NAME = "branch-cut-and-price";

  public BranchCutAndPriceMethod() {
    super(NAME, "arc routing");
  }
}
