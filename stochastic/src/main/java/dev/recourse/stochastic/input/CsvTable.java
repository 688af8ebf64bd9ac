package dev.recourse.stochastic.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/**
 * A CSV file as a spreadsheet saves it: with commas, semicolons or tabs, perhaps with decimal
 * commas, a title above its header, and empty rows. Headers are matched by their letters and digits
 * alone.
 */
public final class CsvTable {
  private static final String DELIMITERS = ",;\t|";

  private static final int MOST_CELLS = 10_000_000;

  /** The header is sought in this many rows. */
  private static final int TITLE_ROWS = 20;

  /** A number such as 1,234 or 1.234, whose separator marks thousands in some countries. */
  private static final Pattern AMBIGUOUS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

  private static final Pattern WITH_COMMA =
      Pattern.compile("[-+]?\\d*+,\\d++([eE][-+]?\\d++)? ?%?");

  private static final Pattern INVISIBLE = Pattern.compile("\\p{Cc}|\\.$");
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub)?(totals?|sum):?");

  /** A column and the headers that mean it. The first is its name. */
  public record Field(List<String> headers) {
    public static Field of(String... headers) {
      return new Field(List.of(headers));
    }

    String name() {
      return headers.get(0);
    }

    public boolean matches(String header) {
      return headers.stream().map(CsvTable::key).anyMatch(key(header)::equals);
    }
  }

  /** One row below the header. */
  public final class Row {
    private final int line;
    private final List<String> cells;

    private Row(int line, List<String> cells) {
      this.line = line;
      this.cells = cells;
    }

    public int line() {
      return line;
    }

    /** Returns a cell's text, which must be there. */
    public String text(Field field) {
      return textIfAny(field)
          .orElseThrow(() -> error("the column '" + field.name() + "' is empty"));
    }

    /** Returns the name of a place, which no other cell may spell almost alike. */
    public String name(Field field) {
      String name = Normalizer.normalize(text(field), Normalizer.Form.NFC);
      String likeness =
          INVISIBLE
              .matcher(Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT))
              .replaceAll("");
      String first = spellings.computeIfAbsent(likeness, unused -> name);
      if (!first.equals(name)) {
        throw error(
            "%s is almost %s; spell one place alike everywhere, and two places further apart"
                .formatted(Quoting.quote(name), Quoting.quote(first)));
      }
      return name;
    }

    /** Returns a cell's text, if the table has the column and the cell is not empty. */
    public Optional<String> textIfAny(Field field) {
      return Optional.of(cell(column(field))).filter(cell -> !cell.isEmpty());
    }

    /** Returns a cell's number, which must be there. */
    public double number(Field field, double least, double most) {
      return parse(text(field), field.name(), least, most);
    }

    /** Returns a cell's number, if the table has the column and the cell is not empty. */
    public OptionalDouble numberIfAny(Field field, double least, double most) {
      return textIfAny(field).isEmpty()
          ? OptionalDouble.empty()
          : OptionalDouble.of(number(field, least, most));
    }

    /** Returns the number in a column, counted from 0, which must be there. */
    public double number(int column, double least, double most) {
      String cell = cell(column);
      double plain = plainValue(cell);
      if (plain >= least && plain <= most) {
        return plain;
      }
      String name = "value of " + Quoting.quote(header.cells.get(column));
      if (cell.isEmpty()) {
        throw error("the " + name + " is missing");
      }
      return parse(cell, name, least, most);
    }

    /** Returns the cells up to the last that is not empty. */
    public List<String> cells() {
      return Collections.unmodifiableList(cells);
    }

    public BadInput error(String cause) {
      return new BadInput(file, line, cause);
    }

    private String cell(int column) {
      return column < 0 || column >= cells.size() ? "" : cells.get(column);
    }

    /** Returns the number in a cell that needs none of the rules of {@link #parse}, or else NaN. */
    private double plainValue(String cell) {
      if (hasDecimalCommas() && cell.indexOf('.') >= 0) {
        return Double.NaN;
      }
      double value = PlainDecimals.parse(hasDecimalCommas() ? cell.replace(',', '.') : cell);
      // Those rules read "-0" as 0.
      return value == 0 && cell.charAt(0) == '-' ? Double.NaN : value;
    }

    private double parse(String cell, String name, double least, double most) {
      boolean percent = cell.endsWith("%");
      String digits =
          (percent ? cell.substring(0, cell.length() - 1).strip() : cell).replace('\u2212', '-');
      if (AMBIGUOUS.matcher(digits).matches() && digits.contains(",") != hasDecimalCommas()) {
        throw error(
            "the %s %s may have a thousands separator; write it without one"
                .formatted(name, Quoting.quote(cell)));
      }
      digits = digits.replace(',', '.');
      if (!Quoting.DECIMAL.matcher(digits).matches()) {
        throw error("expected the %s, a number, and found %s".formatted(name, Quoting.quote(cell)));
      }
      double value = new BigDecimal(digits).movePointLeft(percent ? 2 : 0).doubleValue();
      if (value < least || value > most) {
        throw error(
            "the %s must be from %s to %s, not %s"
                .formatted(name, Quoting.plain(least), Quoting.plain(most), Quoting.quote(cell)));
      }
      return value;
    }
  }

  private final String file;
  private final char delimiter;
  private final Row header;
  private final List<Row> rows = new ArrayList<>();
  private final Map<Field, Integer> columns = new HashMap<>();
  private final Map<String, String> spellings = new HashMap<>();
  private @Nullable Boolean decimalCommas;

  private CsvTable(String file, char delimiter, Map<Integer, List<String>> byLine, String text) {
    this.file = file;
    this.delimiter = delimiter;
    boolean cellsMayHaveCommas = text.indexOf(delimiter == ',' ? '"' : ',') >= 0;
    decimalCommas = cellsMayHaveCommas ? null : false;
    byLine.forEach((line, cells) -> rows.add(new Row(line, cells)));
    header = rows.remove(0);
    for (Row row : rows) {
      if (row.cells.size() > header.cells.size()) {
        throw row.error(
            "this row has %d cells, and the table has %d columns"
                .formatted(row.cells.size(), header.cells.size()));
      }
    }
    if (rows.size() > 2 && isTotal(rows.get(rows.size() - 1))) {
      throw rows.get(rows.size() - 1).error("this row is a total of those above; delete it");
    }
  }

  /** A place may be called Total, so a row is a total only if it also sums some column. */
  private boolean isTotal(Row last) {
    return last.cells.stream().anyMatch(TOTAL.asMatchPredicate())
        && IntStream.range(0, last.cells.size()).anyMatch(column -> sumsColumn(last, column));
  }

  private boolean sumsColumn(Row last, int column) {
    double total = roughly(last, column);
    double above = rows.stream().mapToDouble(row -> roughly(row, column)).sum() - total;
    return total != 0 && Math.abs(above - total) <= 1e-3 * Math.abs(total);
  }

  /** Returns a cell's number without judging its form, or zero if it has none. */
  private static double roughly(Row row, int column) {
    String digits = row.cell(column).replace(',', '.').replace("%", "").strip();
    return Quoting.DECIMAL.matcher(digits).matches() ? Double.parseDouble(digits) : 0;
  }

  /** Reads the rows below the first that has all the {@code required} headers, if one has. */
  public static Optional<CsvTable> read(InputFile input, Field... required) {
    return read(
        input,
        cells -> Stream.of(required).allMatch(field -> cells.stream().anyMatch(field::matches)));
  }

  /** Reads the rows below the first whose cells are a header, if any are. */
  public static Optional<CsvTable> read(InputFile input, Predicate<List<String>> isHeader) {
    String text = input.text();
    for (int index = 0; index < DELIMITERS.length(); index++) {
      char delimiter = DELIMITERS.charAt(index);
      Map<Integer, List<String>> rows = fromHeader(input.name(), text, delimiter, isHeader);
      if (!rows.isEmpty()) {
        return Optional.of(new CsvTable(input.name(), delimiter, rows, text));
      }
    }
    return Optional.empty();
  }

  /** Reads a file whose columns are the fields, in order, and which has no header. */
  public static CsvTable withoutHeader(InputFile input, Field... fields) {
    String text = input.text();
    String firstLine =
        text.strip().lines().findFirst().orElseThrow(() -> input.error("the file is empty"));
    char delimiter = firstLine.contains("\t") ? '\t' : firstLine.contains(";") ? ';' : ',';
    Map<Integer, List<String>> rows = new LinkedHashMap<>();
    rows.put(0, Stream.of(fields).map(Field::name).toList());
    rows.putAll(fromHeader(input.name(), text, delimiter, cells -> true));
    rows.values().removeIf(List::isEmpty);
    if (rows.size() == 1) {
      throw new BadInput(input.name(), 1, "this is no row of a table");
    }
    return new CsvTable(input.name(), delimiter, rows, text);
  }

  public List<Row> rows() {
    return Collections.unmodifiableList(rows);
  }

  public Row header() {
    return header;
  }

  /** Returns whether no row has anything in a column. */
  public boolean isBlank(int column) {
    return rows.stream().allMatch(row -> row.cell(column).isEmpty());
  }

  /** Returns whether every cell of a column is empty or starts with a letter. */
  public boolean isWords(int column) {
    return rows.stream()
        .map(row -> row.cell(column))
        .allMatch(cell -> cell.isEmpty() || Character.isLetter(cell.codePointAt(0)));
  }

  public boolean has(Field field) {
    return column(field) >= 0;
  }

  /** Warns of each column that is not the one from which one of the fields is read. */
  public void warnOfUnused(Consumer<String> warnings, Field... fields) {
    Set<Integer> used = Stream.of(fields).map(this::column).collect(Collectors.toSet());
    List<String> missing = Stream.of(fields).filter(field -> !has(field)).map(Field::name).toList();
    for (int column = 0; column < header.cells.size(); column++) {
      String name = header.cells.get(column);
      if (!used.contains(column) && !name.isEmpty()) {
        String hint = NearestNames.hint(name, missing);
        warnings.accept(file + ": the column " + Quoting.quote(name) + " is not used" + hint);
      } else if (name.isEmpty() && column > 0 && !isBlank(column)) {
        warnings.accept(file + ": column " + (column + 1) + " has no header, and is not used");
      }
    }
  }

  private int column(Field field) {
    return columns.computeIfAbsent(field, this::findColumn);
  }

  /** A header that comes earlier in the field's list wins, as 'cost' does over 'length'. */
  private int findColumn(Field field) {
    List<String> keys = header.cells.stream().map(CsvTable::key).toList();
    for (String wanted : field.headers()) {
      int found = keys.indexOf(key(wanted));
      if (found != keys.lastIndexOf(key(wanted))) {
        throw header.error("two columns are headed '" + wanted + "'");
      } else if (found >= 0) {
        return found;
      }
    }
    return -1;
  }

  /** Commas are decimal if some number allows no other reading, or the delimiter is a semicolon. */
  private boolean hasDecimalCommas() {
    if (decimalCommas == null) {
      decimalCommas =
          rows.stream()
              .flatMap(row -> row.cells.stream())
              .filter(cell -> cell.indexOf(',') >= 0 && WITH_COMMA.matcher(cell).matches())
              .anyMatch(cell -> delimiter == ';' || !AMBIGUOUS.matcher(cell).matches());
    }
    return decimalCommas;
  }

  private static Map<Integer, List<String>> fromHeader(
      String file, String text, char delimiter, Predicate<List<String>> isHeader) {
    // A row is parsed whole, so a vast one is refused before it is known to be the header.
    text.lines().limit(TITLE_ROWS).forEach(row -> requireFewCells(file, row, delimiter));
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .get();
    Map<Integer, List<String>> rows = new LinkedHashMap<>();
    int line = 1;
    int lastQuotedLine = 1 + count(text, '\n', text.lastIndexOf('"'));
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        List<String> cells = new ArrayList<>(record.size());
        for (String cell : record.values()) {
          cells.add(UnquotedCells.trim(cell));
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
          cells.remove(cells.size() - 1);
        }
        if (rows.isEmpty() ? isHeader.test(cells) : !cells.isEmpty()) {
          if (rows.isEmpty()) {
            requireFewCells(file, text, delimiter);
          }
          rows.put(line, cells);
        } else if (rows.isEmpty() && line > TITLE_ROWS) {
          break;
        }
        line = (int) parser.getCurrentLineNumber() + 1;
        if (!rows.isEmpty() && line > lastQuotedLine) {
          addUnquoted(text, line, delimiter, rows);
          break;
        }
      }
    } catch (IOException | UncheckedIOException e) {
      if (!rows.isEmpty()) {
        throw new BadInput(file, line, "a quotation mark is not closed, or text follows it");
      }
    }
    return rows;
  }

  /** Adds the rows from a line on. They have no quotation marks, and need no parser. */
  private static void addUnquoted(
      String text, int firstLine, char delimiter, Map<Integer, List<String>> rows) {
    for (int line = 1, start = 0; start < text.length(); line++) {
      int end = text.indexOf('\n', start);
      end = end < 0 ? text.length() : end;
      List<String> cells =
          line < firstLine ? List.of() : new UnquotedCells(text, start, end, delimiter);
      if (!cells.isEmpty()) {
        rows.put(line, cells);
      }
      start = end + 1;
    }
  }

  /** Returns how often a character comes before the place {@code end}. */
  private static int count(String text, char wanted, int end) {
    int count = 0;
    for (int at = text.indexOf(wanted); at >= 0 && at < end; at = text.indexOf(wanted, at + 1)) {
      count++;
    }
    return count;
  }

  private static void requireFewCells(String file, String text, char delimiter) {
    int length = text.length();
    if (length > MOST_CELLS
        && count(text, delimiter, length) + count(text, '\n', length) > MOST_CELLS) {
      throw new BadInput(
          file, String.format(Locale.ROOT, "a table may have at most %,d cells", MOST_CELLS));
    }
  }

  private static String key(String header) {
    return header.toLowerCase(Locale.ROOT).replaceAll("\\(.*\\)|[^\\p{L}\\p{N}]", "");
  }
}
