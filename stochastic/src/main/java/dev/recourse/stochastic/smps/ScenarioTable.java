package dev.recourse.stochastic.smps;

import static dev.recourse.stochastic.input.Quoting.quoteName;

import dev.recourse.stochastic.input.CsvTable;
import dev.recourse.stochastic.input.CsvTable.Field;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.NearestNames;
import dev.recourse.stochastic.input.NumberLimits;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.smps.EntryNames.ModelEntry;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads a CSV with a row for each scenario and a column for each random number of an MPS model. */
final class ScenarioTable extends FilePosition {
  private static final Field NAME = Field.of("scenario", "scenario name", "scenario id");
  private static final Field PROBABILITY = Field.of("probability", "prob");

  /** Each suggestion takes a pass over the model's names. */
  private static final int HINTED_HEADERS = 5;

  private final MpsModel mps;
  private final EntryNames names;

  private ScenarioTable(String file, MpsModel mps, Consumer<String> warnings) {
    super(file, warnings);
    this.mps = mps;
    names = new EntryNames(mps);
  }

  /** Takes a model whose columns have their stages. */
  static TwoStageModel read(
      InputFile input, MpsModel mps, boolean normalize, Consumer<String> warnings) {
    ScenarioTable reader = new ScenarioTable(input.name(), mps, warnings);
    Optional<CsvTable> table =
        CsvTable.read(input, reader::isFaultlessHeader)
            .or(() -> CsvTable.read(input, reader::resemblesHeader));
    if (table.isEmpty()) {
      throw reader.errorAt(
          1,
          "no header names a row of the model; write ROW for a right side, and COLUMN:ROW for a coefficient or a cost"
              + reader.hintForFirstRow(input));
    }
    return reader.model(table.get(), normalize);
  }

  private boolean isKnown(String header) {
    return isOwn(header) || isEntry(header);
  }

  private boolean isFaultlessHeader(List<String> cells) {
    return cells.stream().anyMatch(this::isEntry)
        && cells.stream().allMatch(cell -> cell.isEmpty() || isKnown(cell));
  }

  private boolean resemblesHeader(List<String> cells) {
    return cells.size() > 1 && cells.stream().anyMatch(this::isKnown);
  }

  private static boolean isOwn(String header) {
    return NAME.matches(header) || PROBABILITY.matches(header);
  }

  private boolean isEntry(String header) {
    return !names.meanings(header).isEmpty();
  }

  private String hint(String header) {
    String hint = names.hint(header);
    return hint.isEmpty() ? NearestNames.hint(header, List.of("scenario", "probability")) : hint;
  }

  /** Suggests a name for one of the first cells, of a table in which no header was found. */
  private String hintForFirstRow(InputFile input) {
    return CsvTable.read(input, cells -> cells.size() > 1)
        .or(() -> CsvTable.read(input, cells -> !cells.isEmpty()))
        .stream()
        .flatMap(table -> table.header().cells().stream())
        .limit(HINTED_HEADERS)
        .map(this::hint)
        .filter(hint -> !hint.isEmpty())
        .findFirst()
        .orElse("");
  }

  /** Modelling tools move terms across a row as they write it, which turns their signs. */
  private void warnOfOppositeSign(CsvTable table, int column, double inModel) {
    double sign = Double.isFinite(inModel) ? Math.signum(inModel) : 0;
    if (sign != 0
        && table.rows().stream().allMatch(row -> sign * value(row, column) <= 0)
        && table.rows().stream().anyMatch(row -> sign * value(row, column) < 0)) {
      warnAt(
          number,
          "the column %s is never %s, and the model has %s there; check its sign"
              .formatted(
                  quoteName(table.header().cells().get(column)),
                  sign > 0 ? "positive" : "negative",
                  MpsNumbers.format(inModel)));
    }
  }

  private TwoStageModel model(CsvTable table, boolean normalize) {
    number = table.header().line();
    if (table.rows().isEmpty()) {
      throw error("the table lists no scenario");
    }
    Map<Integer, ModelEntry> named = named(table);
    CoreModel core = mps.toCore();
    DistributionBuilder distribution = new DistributionBuilder(this, core);
    Map<Integer, Integer> entries = new LinkedHashMap<>();
    named.forEach(
        (column, name) -> {
          RandomEntry entry = entry(name);
          if (core.isFirstStage(entry)) {
            requireCertain(table, column, name);
          }
          warnOfOppositeSign(table, column, core.valueOf(entry));
          entries.put(column, distribution.indexOf(entry));
        });
    int[] columns = entries.keySet().stream().mapToInt(Integer::intValue).toArray();
    int[] indices = entries.values().stream().mapToInt(Integer::intValue).toArray();
    for (CsvTable.Row row : table.rows()) {
      DistributionBuilder.Block block = distribution.block("", "the scenarios");
      number = row.line();
      distribution.beginOutcome(
          block,
          row.textIfAny(NAME).orElse(""),
          table.has(PROBABILITY)
              ? row.number(PROBABILITY, 0, NumberLimits.LARGEST)
              : 1.0 / table.rows().size(),
          null);
      for (int place = 0; place < columns.length; place++) {
        distribution.set(indices[place], value(row, columns[place]));
      }
    }
    return distribution.build(normalize);
  }

  /** A first column without a header is taken to label the rows. */
  private Map<Integer, ModelEntry> named(CsvTable table) {
    Map<Integer, ModelEntry> named = new LinkedHashMap<>();
    Set<ModelEntry> seen = new HashSet<>();
    List<String> headers = table.header().cells();
    for (int column = 0; column < headers.size(); column++) {
      String header = headers.get(column);
      if (header.isEmpty() && column > 0 && !table.isBlank(column)) {
        throw error("column " + (column + 1) + " has values and no header");
      }
      if (header.isEmpty() && column == 0 && !table.isBlank(0) && !numbersRows(table)) {
        warnAt(number, "the first column has no header, and is ignored");
      }
      if (header.isEmpty() || isOwn(header)) {
        continue;
      }
      if (!isEntry(header) && table.isWords(column)) {
        warnAt(number, "the column " + quoteName(header) + " has no numbers, and is ignored");
      } else {
        ModelEntry name = meaning(header);
        if (!seen.add(name)) {
          throw error("two columns are headed " + quoteName(header));
        }
        name.row().secondStage |=
            name.column().filter(variable -> variable.secondStage).isPresent();
        named.put(column, name);
      }
    }
    return named;
  }

  /** Returns whether the first column counts from 0 or 1, as pandas and R write it. */
  private static boolean numbersRows(CsvTable table) {
    List<String> cells = table.rows().stream().map(row -> row.cells().get(0)).toList();
    int first = cells.get(0).equals("0") ? 0 : 1;
    return IntStream.range(0, cells.size())
        .allMatch(index -> cells.get(index).equals(Integer.toString(first + index)));
  }

  private ModelEntry meaning(String header) {
    List<ModelEntry> meanings = names.meanings(header);
    if (meanings.size() != 1) {
      throw error(
          quoteName(header)
              + (meanings.isEmpty()
                  ? " is no ROW and no COLUMN:ROW of the model, nor 'scenario' or 'probability'"
                      + hint(header)
                  : " can mean several things in the model; spell it as the model does"));
    }
    ModelEntry name = meanings.get(0);
    mps.requireUnique(name.row(), this);
    if (name.row().type == 'N' && (name.row() != mps.objective || name.column().isEmpty())) {
      throw error(
          quoteName(name.row().name)
              + " is no constraint; a cost is headed COLUMN:ROW with the objective's row");
    }
    return name;
  }

  private RandomEntry entry(ModelEntry name) {
    int column = name.column().map(variable -> variable.index).orElse(-1);
    if (name.row() == mps.objective) {
      return RandomEntry.ofColumn(RandomEntry.Kind.COST, column);
    }
    int row = name.row().index;
    return column < 0 ? RandomEntry.rightSide(row) : RandomEntry.coefficient(row, column);
  }

  private void requireCertain(CsvTable table, int column, ModelEntry name) {
    if (table.rows().stream().mapToDouble(each -> value(each, column)).distinct().count() > 1) {
      String row = "the row " + quoteName(name.row().name);
      String variable = name.column().map(first -> quoteName(first.name)).orElse("");
      String subject =
          name.row() == mps.objective
              ? "the cost of the first-stage variable " + variable + " in " + row
              : row + " has first-stage variables only, yet";
      throw error(
          "the split is not two-stage: "
              + subject
              + " differs between scenarios; check --first-stage");
    }
  }

  private static double value(CsvTable.Row row, int column) {
    return row.number(column, 1 - NumberLimits.LARGEST, NumberLimits.LARGEST - 1) + 0.0;
  }
}
