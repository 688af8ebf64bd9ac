package dev.recourse.messaging;

/**
 * What one check of a cluster found.
 *
 * @param subject what was checked, in a word
 * @param text one line. For a warning or a fault, it gives the cause and the remedy.
 */
public record ClusterFinding(Severity severity, String subject, String text) {
  /** How much a finding matters. */
  public enum Severity {
    OK,
    /** The check has changed something on the cluster. */
    CHANGED,
    /** Recourse will work, but less well or less safely. */
    WARNING,
    /** Recourse will not work, or would lose jobs. */
    FAULT
  }

  /** Blanks control characters, since the text may quote a broker or a user's file. */
  public ClusterFinding {
    text = text.replaceAll("\\p{C}", "?");
  }
}
