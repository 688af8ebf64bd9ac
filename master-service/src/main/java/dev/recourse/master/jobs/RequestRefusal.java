package dev.recourse.master.jobs;

/** The service will not do what was asked. The message is for the user. */
public final class RequestRefusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The reason, with the HTTP status that reports it. */
  public enum Kind {
    NO_TOKEN(401),
    FOREIGN(403),
    UNKNOWN(404),
    CONFLICT(409),
    TOO_LARGE(413),
    UNREADABLE(415),
    FULL(429),
    UNAVAILABLE(503);

    private final int status;

    Kind(int status) {
      this.status = status;
    }
  }

  private final int status;

  public RequestRefusal(Kind kind, String message) {
    super(message);
    status = kind.status;
  }

  public int status() {
    return status;
  }
}
