package dev.recourse.master.jobs;

/** The service will not do what was asked. The message is for the user. */
public final class RequestRefusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Why not. */
  public enum Kind {
    NO_TOKEN,
    FOREIGN,
    UNKNOWN,
    CONFLICT,
    TOO_LARGE,
    UNREADABLE,
    FULL,
    UNAVAILABLE
  }

  private final Kind kind;

  public RequestRefusal(Kind kind, String message) {
    super(message);
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }
}
