package dev.recourse.engine.simplex;

/** The resident simplex could not confirm its own answer, so another back end must solve the LP. */
public final class UnverifiedAnswer extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UnverifiedAnswer(String reason) {
    super(reason, null, false, false);
  }
}
