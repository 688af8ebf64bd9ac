package dev.recourse.stochastic.smps;

import dev.recourse.stochastic.input.WarningOccurrences;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.smps.EntryOrder.NamedEntry;
import java.util.Set;

/** Reads which numbers of the core a line of the stochastic file changes, and to what. */
final class EntryReader {
  private static final Set<String> BOUND_TYPES = Set.of("UP", "LO", "FX", "UI", "LI");

  /** How a value in the file combines with the core's. */
  enum Mode {
    REPLACE,
    ADD,
    MULTIPLY
  }

  /** Takes a change that was read. */
  interface Sink {
    void set(int entry, double value);
  }

  private final LineCursor line;
  private final MpsModel mps;
  private final CoreModel core;
  private final DistributionBuilder distribution;
  private final WarningOccurrences ignored = new WarningOccurrences();
  private final EntryOrder order = new EntryOrder();

  EntryReader(LineCursor line, MpsModel mps, CoreModel core, DistributionBuilder distribution) {
    this.line = line;
    this.mps = mps;
    this.core = core;
    this.distribution = distribution;
  }

  /**
   * Reads a line into the open outcome if it names the entries that came at this point before.
   * Returns false, having done nothing, for any other line.
   */
  boolean readExpected(Mode mode) {
    NamedEntry first = line.size() == 3 || line.size() == 5 ? order.expected(line) : null;
    if (first == null || !line.isNumber(2)) {
      return false;
    }
    NamedEntry last = line.size() == 3 ? first : EntryOrder.following(first, line, 3);
    if (last == null) {
      return false;
    }
    distribution.set(first.index, value(first.row, first.entry, 2, mode));
    if (line.size() == 5) {
      distribution.set(last.index, value(last.row, last.entry, 4, mode));
    }
    order.advanceTo(last);
    return true;
  }

  /** Reads a line of one or two changes. */
  void readAll(Mode mode, Sink sink) {
    int end = readFirst(mode, sink);
    if (line.size() == end + 2 && !isBound()) {
      readPair(end, mode, sink);
    } else if (line.size() != end) {
      throw line.expected("a column or RHS, then one or two pairs of row and value");
    }
  }

  /** Reads the line's first change, and returns the index of the field after it. */
  int readFirst(Mode mode, Sink sink) {
    if (isBound()) {
      return readBound(mode, sink);
    }
    int field = lacksSetName() ? 0 : 1;
    if (line.size() < field + 2) {
      throw line.expected("a column or RHS, a row and a value");
    }
    readPair(field, mode, sink);
    return field + 2;
  }

  void warnOfIgnored() {
    ignored.warn(line::warnAt, "entries in rows that are no constraints are ignored");
  }

  private boolean isBound() {
    return line.field(0).length() == 2
        && line.size() >= 3
        && BOUND_TYPES.contains(line.keyword(0))
        && !(mps.columns.containsKey(line.field(0)) && mps.rows.containsKey(line.field(1)));
  }

  private boolean lacksSetName() {
    return line.size() >= 2
        && !mps.rows.containsKey(line.field(1))
        && mps.rows.containsKey(line.field(0))
        && line.isNumber(1);
  }

  private void readPair(int field, Mode mode, Sink sink) {
    MpsModel.Row row = mps.row(line, field);
    // Rows are in the even fields only of a line that lacks the set's name.
    boolean lacksSetName = field % 2 == 0;
    boolean rightSide = lacksSetName || namesRightSide();
    if (row.type == 'N' && row != mps.objective) {
      ignored.add(line.number, row.name);
      return;
    }
    RandomEntry entry;
    if (rightSide) {
      entry = row == mps.objective ? RandomEntry.constant() : RandomEntry.rightSide(row.index);
    } else {
      // A bad number is reported before a bad column.
      double unused = line.finite(field + 1);
      entry = entryOf(mps.column(line, 0), row);
    }
    int index = distribution.indexOf(entry);
    sink.set(index, value(row, entry, field + 1, mode));
    // What a line that starts with SC or BL means depends on its section.
    if (!lacksSetName && !line.is(0, "SC") && !line.is(0, "BL")) {
      order.note(line.field(0), row, entry, index);
    }
  }

  private RandomEntry entryOf(MpsModel.Column column, MpsModel.Row row) {
    if (row == mps.objective) {
      return RandomEntry.ofColumn(RandomEntry.Kind.COST, column.index);
    }
    if (column.secondStage && !row.secondStage) {
      throw line.error("a first-stage row cannot have an entry for a second-stage column");
    }
    return RandomEntry.coefficient(row.index, column.index);
  }

  /** Returns the value that a field gives to an entry of a row. */
  private double value(MpsModel.Row row, RandomEntry entry, int field, Mode mode) {
    if (entry.kind() == RandomEntry.Kind.RIGHT_SIDE) {
      double side = combine(mode, entry, line.limit(field));
      CoreParser.checkRightSide(line, row, side);
      return side;
    }
    double value = line.finite(field);
    boolean negated = entry.kind() == RandomEntry.Kind.CONSTANT && mode != Mode.MULTIPLY;
    return line.checkFinite(combine(mode, entry, negated ? 0.0 - value : value));
  }

  /** Any other unknown name is an error, so that a misspelt column never becomes a right side. */
  private boolean namesRightSide() {
    String name = line.field(0);
    if (mps.columns.containsKey(name)) {
      return false;
    }
    if (name.equalsIgnoreCase(mps.rightSideSet)) {
      return true;
    }
    if (name.equalsIgnoreCase(mps.rangeSet)) {
      throw line.error("random ranges are not supported; write the row as two inequalities");
    }
    return line.keyword(0).startsWith("RHS") || line.is(0, "RIGHT");
  }

  private int readBound(Mode mode, Sink sink) {
    int field =
        mps.columns.containsKey(line.field(1)) && !mps.columns.containsKey(line.field(2)) ? 1 : 2;
    if (line.size() < field + 2) {
      throw line.expected("a bound type, a set name, a column and a value");
    }
    int column = mps.column(line, field).index;
    char type = line.keyword(0).charAt(0);
    if (type != 'U') {
      RandomEntry entry = RandomEntry.ofColumn(RandomEntry.Kind.LOWER_BOUND, column);
      double lower = combine(mode, entry, line.limit(field + 1));
      BoundReader.check(line, lower, 0);
      sink.set(distribution.indexOf(entry), lower);
    }
    if (type != 'L') {
      RandomEntry entry = RandomEntry.ofColumn(RandomEntry.Kind.UPPER_BOUND, column);
      double upper = combine(mode, entry, line.limit(field + 1));
      BoundReader.check(line, 0, upper);
      sink.set(distribution.indexOf(entry), upper);
    }
    return field + 2;
  }

  private double combine(Mode mode, RandomEntry entry, double value) {
    double combined =
        switch (mode) {
          case REPLACE -> value;
          case ADD -> core.valueOf(entry) + value;
          case MULTIPLY -> core.valueOf(entry) * value;
        };
    if (Double.isNaN(combined)) {
      throw line.error("the core's value is infinite, so " + mode + " has no meaning here");
    }
    return combined;
  }
}
