package dev.recourse.engine;

import java.util.concurrent.CompletionException;

/** The solver could not produce an answer. It says nothing about the model. */
public sealed class SolverFailure extends RuntimeException permits NumericalFailure {
  private static final long serialVersionUID = 1;

  public SolverFailure(String message) {
    super(message);
  }

  public SolverFailure(String message, Throwable cause) {
    super(message, cause);
  }

  /** Returns the failure behind what an asynchronous computation threw. */
  public static SolverFailure of(Throwable thrown) {
    Throwable cause =
        thrown instanceof CompletionException && thrown.getCause() != null
            ? thrown.getCause()
            : thrown;
    return cause instanceof SolverFailure failure
        ? failure
        : new SolverFailure(String.valueOf(cause), cause);
  }
}
