package dev.recourse.stochastic.input;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.RandomAccess;

/**
 * The cells of a CSV line that has no quotation marks, up to the last that is not empty. Each is
 * cut from the file's text when it is asked for, so a large table takes four bytes a cell beside
 * it.
 */
final class UnquotedCells extends AbstractList<String> implements RandomAccess {
  /** Most tables have fewer columns, and for others the array grows. */
  private static final int USUAL_CELLS = 16;

  private final String text;

  /** Where each cell starts, and then where one more would. */
  private final int[] starts;

  /** Splits the line from {@code start} up to {@code end}. */
  UnquotedCells(String text, int start, int end, char delimiter) {
    this.text = text;
    int[] found = new int[USUAL_CELLS];
    found[0] = start;
    int size = 0;
    for (int at = start; at <= end; at++) {
      if (at == end || text.charAt(at) == delimiter) {
        found = ++size < found.length ? found : Arrays.copyOf(found, 2 * size);
        found[size] = at + 1;
      }
    }
    while (size > 0 && cell(text, found, size - 1).isEmpty()) {
      size--;
    }
    starts = Arrays.copyOf(found, size + 1);
  }

  /** Returns a cell without the blanks around it, among which no-break spaces count. */
  static String trim(String cell) {
    return cell.replace('\u00a0', ' ').strip();
  }

  @Override
  public String get(int index) {
    return cell(text, starts, Objects.checkIndex(index, size()));
  }

  @Override
  public int size() {
    return starts.length - 1;
  }

  private static String cell(String text, int[] starts, int index) {
    return trim(text.substring(starts[index], starts[index + 1] - 1));
  }
}
