package dev.recourse.engine;

/** The solver could not produce an answer. It says nothing about the model. */
public final class SolverFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  public SolverFailure(String message) {
    super(message);
  }

  public SolverFailure(String message, Throwable cause) {
    super(message, cause);
  }
}
