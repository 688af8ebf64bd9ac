package dev.recourse.stochastic.smps;

import static dev.recourse.stochastic.input.Quoting.quoteName;

import dev.recourse.stochastic.input.NearestNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds the numbers of an MPS model that the headers of a scenario table name. */
final class EntryNames {
  /**
   * Names a right side if it has no column, a cost if its row is the objective, or a coefficient.
   */
  record ModelEntry(Optional<MpsModel.Column> column, MpsModel.Row row) {}

  private final MpsModel mps;
  private final Map<String, List<MpsModel.Row>> rowsByKey;
  private final Map<String, List<MpsModel.Column>> columnsByKey;

  EntryNames(MpsModel mps) {
    this.mps = mps;
    rowsByKey = mps.rows.values().stream().collect(Collectors.groupingBy(row -> key(row.name)));
    columnsByKey =
        mps.columns.values().stream().collect(Collectors.groupingBy(column -> key(column.name)));
  }

  /** Returns all that a header can mean. A name may itself have a colon. */
  List<ModelEntry> meanings(String header) {
    List<ModelEntry> found = new ArrayList<>();
    rows(header).forEach(row -> found.add(new ModelEntry(Optional.empty(), row)));
    for (int colon = header.indexOf(':');
        colon >= 0 && colon < LineCursor.LONGEST_NAME;
        colon = header.indexOf(':', colon + 1)) {
      String left = header.substring(0, colon).strip();
      List<MpsModel.Column> columns = find(mps.columns, columnsByKey, left);
      for (MpsModel.Row row : rows(header.substring(colon + 1).strip())) {
        columns.forEach(column -> found.add(new ModelEntry(Optional.of(column), row)));
        if (columns.isEmpty() && (left.equalsIgnoreCase("RHS") || left.equals(mps.rightSideSet))) {
          found.add(new ModelEntry(Optional.empty(), row));
        }
      }
    }
    return found;
  }

  /** Suggests names for the part of a header that means nothing. */
  String hint(String header) {
    int colon = header.lastIndexOf(':');
    String row = header.substring(colon + 1).strip();
    if (colon < 0 && mps.columns.containsKey(header) && mps.objective != null) {
      return "; the cost of that variable is " + quoteName(header + ":" + mps.objective.name);
    }
    return colon < 0 || rows(row).isEmpty()
        ? NearestNames.hint(row, mps.rows.keySet())
        : NearestNames.hint(header.substring(0, colon).strip(), mps.columns.keySet());
  }

  private List<MpsModel.Row> rows(String name) {
    return find(mps.rows, rowsByKey, name);
  }

  private static <T> List<T> find(Map<String, T> exact, Map<String, List<T>> byKey, String name) {
    T found = exact.get(name);
    return found != null ? List.of(found) : byKey.getOrDefault(key(name), List.of());
  }

  /** A run of blanks counts as an underscore, so that 'a 1 1' stays apart from 'a 11'. */
  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[\\s_]+", "_");
  }
}
