package dev.recourse.api;

/** A model, its input or a setting is at fault. The message says where and why. */
public final class InvalidModelException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public InvalidModelException(String message) {
    super(message);
  }

  static void require(boolean condition, String message) {
    if (!condition) {
      throw new InvalidModelException(message);
    }
  }
}
