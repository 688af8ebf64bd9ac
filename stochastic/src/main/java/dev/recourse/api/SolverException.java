package dev.recourse.api;

/**
 * A solve has failed, in the solver, in a worker or on the way to one. It says nothing of the
 * model.
 */
public final class SolverException extends RuntimeException {
  private static final long serialVersionUID = 1;

  SolverException(Throwable cause) {
    super(cause.getMessage(), cause);
  }
}
