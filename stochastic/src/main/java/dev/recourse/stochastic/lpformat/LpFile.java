package dev.recourse.stochastic.lpformat;

import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.model.CoreModel;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * What an LP file says.
 *
 * @param core all in the first stage, with the columns in the order in which they first appear. A
 *     row has the name that the file gives it, which may be empty or that of another row.
 * @param objectiveName empty if it has none
 */
public record LpFile(CoreModel core, String objectiveName) {
  private static final Pattern START =
      Pattern.compile("(?i)[\\s\\h]*+(\\\\|(max|min)(imi[sz]e|imum)?[\\s\\h:\\\\])");
  private static final Pattern NAME = Pattern.compile("(?is).*\\.lp(\\.gz)?");
  private static final Pattern MPS_START =
      Pattern.compile("(?i)[\\s\\h]*+(\\*|(NAME|ROWS|OBJSENSE)\\s)");

  /** Returns whether a file starts as an LP file, or is named as one and does not start as MPS. */
  public static boolean recognises(InputFile file) {
    String head = file.head();
    return START.matcher(head).lookingAt()
        || (NAME.matcher(file.name()).matches() && !MPS_START.matcher(head).lookingAt());
  }

  /**
   * Reads a file in one pass.
   *
   * @throws dev.recourse.stochastic.input.BadInput if it is at fault, or is no linear model
   */
  public static LpFile read(InputFile file, Consumer<String> warnings) {
    return new LpParser(new LpScanner(file, warnings)).parse();
  }
}
