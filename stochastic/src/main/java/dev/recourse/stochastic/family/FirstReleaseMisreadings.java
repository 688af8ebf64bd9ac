package dev.recourse.stochastic.family;

import dev.recourse.stochastic.input.InputFile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Recognises input from which the first release may read another model without an error. Work that
 * it did on such input must not be mixed with this release's.
 */
public final class FirstReleaseMisreadings {
  /** The first release ignores the one, and rounds before it applies the other. */
  private static final List<String> OPTIONS = List.of("sense", "distance-scale");

  /** It takes both for comments: the sense as PuLP writes it, and an indented name with a star. */
  private static final Pattern LINE = Pattern.compile("(?i)\\* ?SENSE ?: ?MAX|[ \\t]+\\*");

  /** The pattern is decided within this many characters of a line in any real file. */
  private static final int LINE_START = 40;

  private FirstReleaseMisreadings() {}

  public static boolean affects(JobInput input) {
    return OPTIONS.stream().anyMatch(input.options()::containsKey)
        || input.files().values().stream().anyMatch(FirstReleaseMisreadings::hasSuchALine);
  }

  private static boolean hasSuchALine(InputFile file) {
    ByteBuffer bytes = file.content();
    int line = 0;
    for (int at = 0; at < bytes.limit(); at++) {
      byte next = bytes.get(at);
      if (next == '\n' || next == '\r') {
        line = at + 1;
      } else if (next == '*' && at - line < LINE_START) {
        ByteBuffer start = bytes.slice(line, Math.min(LINE_START, bytes.limit() - line));
        // Without zero bytes and a byte order mark, UTF-16 is legible too.
        String text =
            StandardCharsets.ISO_8859_1
                .decode(start)
                .toString()
                .replaceAll("[\\x00\\x80-\\xFF]", "");
        if (LINE.matcher(text).lookingAt()) {
          return true;
        }
      }
    }
    return false;
  }
}
