package dev.recourse.stochastic.smps;

import dev.recourse.stochastic.model.RandomEntry;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Remembers which entry came after which in a stochastic file. Scenarios nearly always list their
 * entries in the same order, so one comparison of names can stand for all the look-ups of a line.
 */
final class EntryOrder {
  /** An entry as the file names it. */
  static final class NamedEntry {
    /** The line's first field: a column, or the name of the right side. */
    final String column;

    final MpsModel.Row row;
    final RandomEntry entry;

    /** Its place among the random entries. */
    final int index;

    private @Nullable NamedEntry next;

    private NamedEntry(String column, MpsModel.Row row, RandomEntry entry, int index) {
      this.column = column;
      this.row = row;
      this.entry = entry;
      this.index = index;
    }
  }

  private @Nullable NamedEntry[] byIndex = new NamedEntry[0];
  private @Nullable NamedEntry last;

  /** Notes that an entry was read by looking up its names. */
  void note(String column, MpsModel.Row row, RandomEntry entry, int index) {
    if (index >= byIndex.length) {
      byIndex = Arrays.copyOf(byIndex, 2 * index + 1);
    }
    NamedEntry named = byIndex[index];
    if (named == null) {
      named = new NamedEntry(column, row, entry, index);
      byIndex[index] = named;
    }
    if (last != null) {
      last.next = named;
    }
    last = named;
  }

  /** Returns the entry that is expected next, if it is the first that the line names. */
  @Nullable NamedEntry expected(LineCursor line) {
    return following(last, line, 1);
  }

  /** Returns the entry that last followed another, if the line names it with this field as row. */
  static @Nullable NamedEntry following(@Nullable NamedEntry before, LineCursor line, int field) {
    NamedEntry next = before == null ? null : before.next;
    return next != null && line.spells(0, next.column) && line.spells(field, next.row.name)
        ? next
        : null;
  }

  /** Notes that an entry came as expected. */
  void advanceTo(NamedEntry named) {
    last = named;
  }
}
