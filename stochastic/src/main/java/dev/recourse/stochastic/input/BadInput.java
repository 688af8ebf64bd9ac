package dev.recourse.stochastic.input;

/** The input or an option is at fault. The message says where and why, in the user's terms. */
public final class BadInput extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadInput(String cause) {
    super(cause);
  }

  public BadInput(String file, String cause) {
    this(file + ": " + cause);
  }

  public BadInput(String file, int line, String cause) {
    super(file + ", line " + line + ": " + cause);
  }
}
