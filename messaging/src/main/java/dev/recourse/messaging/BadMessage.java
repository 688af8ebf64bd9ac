package dev.recourse.messaging;

/** A record that is damaged, or has a format version that this release does not know. */
public final class BadMessage extends Exception {
  private static final long serialVersionUID = 1;

  public BadMessage(String cause) {
    super(cause);
  }
}
