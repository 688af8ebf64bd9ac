package dev.recourse.stochastic.smps;

import dev.recourse.stochastic.input.PlainDecimals;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The fields of one line, as places in UTF-8 text. A field becomes a string or a number only when
 * it is asked for as one, and then only once.
 */
final class LineFields {
  /** The two bytes of a no-break space, which is a blank too. */
  private static final byte NO_BREAK_FIRST = (byte) 0xC2;

  private static final byte NO_BREAK_SECOND = (byte) 0xA0;

  /** No line of an MPS file needs more than six fields, so the arrays seldom grow. */
  private static final int USUAL_FIELDS = 8;

  private byte[] text = new byte[0];
  private int[] starts = new int[USUAL_FIELDS];
  private int[] ends = new int[USUAL_FIELDS];
  private @Nullable String[] strings = new String[USUAL_FIELDS];
  private int size;

  /** The field that was last read as a number, or −1, and its value. */
  private int parsedField = -1;

  private double parsedValue;

  /** Splits the line at {@code start} on blanks, and returns where its text ends. */
  int split(byte[] whole, int start) {
    reset(whole);
    int fieldStart = start;
    int at = start;
    for (; at < whole.length; at++) {
      byte next = whole[at];
      if (next > ' ') {
        continue;
      }
      if (next == '\n') {
        break;
      }
      if (next >= 0 || (next == NO_BREAK_FIRST && whole[at + 1] == NO_BREAK_SECOND)) {
        if (at > fieldStart) {
          add(fieldStart, at);
        }
        at += next >= 0 ? 0 : 1;
        fieldStart = at + 1;
      }
    }
    if (at > fieldStart) {
      add(fieldStart, at);
    }
    return at;
  }

  /** Takes fields that were split in another way. None may be empty. */
  void replace(List<String> fields) {
    reset(String.join("", fields).getBytes(StandardCharsets.UTF_8));
    int start = 0;
    for (String field : fields) {
      int end = start + field.getBytes(StandardCharsets.UTF_8).length;
      add(start, end);
      start = end;
    }
  }

  int size() {
    return size;
  }

  /** Forgets a field and those after it. */
  void dropFrom(int first) {
    size = first;
  }

  /** Returns where a field starts in the text that was split. */
  int start(int index) {
    return starts[index];
  }

  byte firstByte(int index) {
    return text[starts[index]];
  }

  String string(int index) {
    String string = strings[Objects.checkIndex(index, size)];
    if (string == null) {
      string = new String(text, starts[index], ends[index] - starts[index], StandardCharsets.UTF_8);
      strings[index] = string;
    }
    return string;
  }

  /** Returns whether a field is this word, and the word is ASCII. */
  boolean isAscii(int index, String word) {
    int start = starts[index];
    int length = word.length();
    if (ends[index] - start != length) {
      return false;
    }
    for (int at = 0; at < length; at++) {
      if (text[start + at] != word.charAt(at)) {
        return false;
      }
    }
    return true;
  }

  /** Returns a field's value as {@link MpsNumbers#parse} has it. */
  double number(int index) {
    if (parsedField != Objects.checkIndex(index, size)) {
      double plain = PlainDecimals.parse(text, starts[index], ends[index]);
      parsedValue = Double.isNaN(plain) ? MpsNumbers.parse(string(index)) : plain + 0.0;
      parsedField = index;
    }
    return parsedValue;
  }

  private void reset(byte[] newText) {
    text = newText;
    size = 0;
    parsedField = -1;
  }

  private void add(int start, int end) {
    if (size == starts.length) {
      starts = Arrays.copyOf(starts, 2 * size);
      ends = Arrays.copyOf(ends, 2 * size);
      strings = Arrays.copyOf(strings, 2 * size);
    }
    starts[size] = start;
    ends[size] = end;
    strings[size++] = null;
  }
}
