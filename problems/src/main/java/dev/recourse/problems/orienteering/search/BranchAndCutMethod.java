package dev.recourse.problems.orienteering.search;

import dev.recourse.stochastic.method.FormulationMethod;

/** The method for orienteering with certain times. */
public final class BranchAndCutMethod extends FormulationMethod {
  public static final String NAME = "branch-and-cut";

  public BranchAndCutMethod() {
    super(NAME, "orienteering with certain times");
  }
}
