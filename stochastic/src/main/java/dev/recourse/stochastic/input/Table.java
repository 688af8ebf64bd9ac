package dev.recourse.stochastic.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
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
public final class Table {
  private static final String DELIMITERS = ",;\t|";

  /** The header is sought in this many rows. */
  private static final int TITLE_ROWS = 20;

  /** This is a thousand and something in one country, and one and something in another. */
  private static final Pattern AMBIGUOUS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

  private static final Pattern WITH_COMMA =
      Pattern.compile("[-+]?\\d*+,\\d++([eE][-+]?\\d++)? ?%?");

  /** A column and the headers that mean it. The first is its name. */
  public record Field(List<String> headers) {
    public static Field of(String... headers) {
      return new Field(List.of(headers));
    }

    boolean matches(String header) {
      return headers.stream().map(Table::key).anyMatch(key(header)::equals);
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
      return cell(field)
          .orElseThrow(() -> error("the column '" + field.headers().get(0) + "' is empty"));
    }

    /** Returns a cell's text, if the table has the column and the cell is not empty. */
    public Optional<String> textIfAny(Field field) {
      return cell(field);
    }

    /** Returns a cell's number, which must be there. */
    public double number(Field field, double least, double most) {
      return parse(text(field), field.headers().get(0), least, most);
    }

    /** Returns a cell's number, if the table has the column and the cell is not empty. */
    public OptionalDouble numberIfAny(Field field, double least, double most) {
      return cell(field).isEmpty()
          ? OptionalDouble.empty()
          : OptionalDouble.of(number(field, least, most));
    }

    public BadInput error(String cause) {
      return new BadInput(file, line, cause);
    }

    private Optional<String> cell(Field field) {
      int column = column(field);
      return column < 0 || column >= cells.size()
          ? Optional.empty()
          : Optional.of(cells.get(column)).filter(cell -> !cell.isEmpty());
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
  private @Nullable Boolean decimalCommas;

  private Table(String file, char delimiter, Map<Integer, List<String>> byLine) {
    this.file = file;
    this.delimiter = delimiter;
    byLine.forEach((line, cells) -> rows.add(new Row(line, cells)));
    header = rows.remove(0);
    for (Row row : rows) {
      if (row.cells.size() > header.cells.size()) {
        throw row.error(
            "this row has %d cells, and the table has %d columns"
                .formatted(row.cells.size(), header.cells.size()));
      }
    }
  }

  /** Reads the rows below the first that has all the {@code required} headers, if one has. */
  public static Optional<Table> read(InputFile input, Field... required) {
    String text = input.text();
    for (int index = 0; index < DELIMITERS.length(); index++) {
      char delimiter = DELIMITERS.charAt(index);
      Map<Integer, List<String>> rows = fromHeader(input.name(), text, delimiter, required);
      if (!rows.isEmpty()) {
        return Optional.of(new Table(input.name(), delimiter, rows));
      }
    }
    return Optional.empty();
  }

  /** Reads a file whose columns are the fields, in order, and which has no header. */
  public static Table withoutHeader(InputFile input, Field... fields) {
    String text = input.text();
    String firstLine =
        text.strip()
            .lines()
            .findFirst()
            .orElseThrow(() -> new BadInput(input.name(), "the file is empty"));
    char delimiter = firstLine.contains("\t") ? '\t' : firstLine.contains(";") ? ';' : ',';
    Map<Integer, List<String>> rows = new LinkedHashMap<>();
    rows.put(0, Stream.of(fields).map(field -> field.headers().get(0)).toList());
    rows.putAll(fromHeader(input.name(), text, delimiter, new Field[0]));
    rows.values().removeIf(List::isEmpty);
    if (rows.size() == 1) {
      throw new BadInput(input.name(), 1, "this is no row of a table");
    }
    return new Table(input.name(), delimiter, rows);
  }

  public List<Row> rows() {
    return Collections.unmodifiableList(rows);
  }

  public boolean has(Field field) {
    return column(field) >= 0;
  }

  /** Returns the headers that mean none of the fields. */
  public List<String> headersBesides(Field... fields) {
    return header.cells.stream()
        .filter(
            cell -> !cell.isEmpty() && Stream.of(fields).noneMatch(field -> field.matches(cell)))
        .toList();
  }

  /** A header that comes earlier in the field's list wins, as 'cost' does over 'length'. */
  private int column(Field field) {
    return columns.computeIfAbsent(
        field,
        unused -> {
          for (String wanted : field.headers()) {
            int[] found =
                IntStream.range(0, header.cells.size())
                    .filter(column -> key(header.cells.get(column)).equals(key(wanted)))
                    .toArray();
            if (found.length > 1) {
              throw header.error("two columns are headed '" + wanted + "'");
            } else if (found.length == 1) {
              return found[0];
            }
          }
          return -1;
        });
  }

  /**
   * A comma is decimal if some number can be read in no other way, or else if semicolons say so.
   */
  private boolean hasDecimalCommas() {
    if (decimalCommas == null) {
      List<String> withComma =
          rows.stream()
              .flatMap(row -> row.cells.stream())
              .filter(WITH_COMMA.asMatchPredicate())
              .toList();
      decimalCommas =
          withComma.stream()
              .anyMatch(cell -> delimiter == ';' || !AMBIGUOUS.matcher(cell).matches());
    }
    return decimalCommas;
  }

  private static Map<Integer, List<String>> fromHeader(
      String file, String text, char delimiter, Field[] required) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .get();
    Map<Integer, List<String>> rows = new LinkedHashMap<>();
    int line = 1;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        List<String> cells =
            new ArrayList<>(
                record.stream().map(cell -> cell.replace('\u00a0', ' ').strip()).toList());
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
          cells.remove(cells.size() - 1);
        }
        if (rows.isEmpty()
            ? Stream.of(required).allMatch(field -> cells.stream().anyMatch(field::matches))
            : !cells.isEmpty()) {
          rows.put(line, cells);
        } else if (rows.isEmpty() && line > TITLE_ROWS) {
          break;
        }
        line = (int) parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      if (!rows.isEmpty()) {
        throw new BadInput(file, line, "a quotation mark is not closed, or text follows it");
      }
    }
    return rows;
  }

  private static String key(String header) {
    return header.toLowerCase(Locale.ROOT).replaceAll("\\(.*\\)|[^\\p{L}\\p{N}]", "");
  }
}
