package dev.recourse.engine.simplex;

/** The resident simplex could not confirm its own answer, so another back end must solve the LP. */
public final class Doubt extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Doubt(String reason) {
    super(reason, null, false, false);
  }
}
