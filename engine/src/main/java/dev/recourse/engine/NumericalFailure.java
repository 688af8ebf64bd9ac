package dev.recourse.engine;

/** Rounding errors kept an answer from being confirmed. Another way to ask may still give one. */
public final class NumericalFailure extends SolverFailure {
  private static final long serialVersionUID = 1;

  public NumericalFailure(String message) {
    super(message);
  }
}
