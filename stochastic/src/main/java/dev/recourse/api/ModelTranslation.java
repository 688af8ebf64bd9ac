package dev.recourse.api;

import static java.util.Objects.requireNonNull;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.UniqueNames;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Turns a {@link Model} into a {@link TranslatedModel}.
 *
 * <p>There each number depends on one {@link IndependentBlock} at most, and no first-stage cost is
 * random. A term that would break this is put on a second-stage copy of its variable.
 */
final class ModelTranslation {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** The row number of the objective, and the column number of a constant. */
  private static final int NONE = -1;

  private record Column(String name, double lower, double upper, boolean integer) {}

  /** A number of the model: a constant, plus each block's random values with their factors. */
  private static final class Cell {
    double certain;
    final Map<IndependentBlock, Map<RandomValue, Double>> random = new LinkedHashMap<>();
  }

  private final Model model;
  private final UniqueNames names = new UniqueNames();
  private final List<Column> columns = new ArrayList<>();
  private final Map<Variable, Integer> numbers = new HashMap<>();
  private final List<Constraint> rows = new ArrayList<>();

  /** The second-stage copies of each column that has any. */
  private final Map<Integer, List<Integer>> copies = new TreeMap<>();

  private final RandomEntries entries = new RandomEntries();
  private final int first;

  private ModelTranslation(Model model) {
    this.model = model;
    first = model.firstStage().variables.size();
    for (Stage stage : List.of(model.firstStage(), model.secondStage())) {
      for (Variable variable : stage.variables) {
        numbers.put(
            variable, addColumn(variable.name(), variable.lower, variable.upper, variable.integer));
      }
    }
  }

  static TranslatedModel of(Model model) {
    return new ModelTranslation(model).translate();
  }

  private TranslatedModel translate() {
    model.rows.stream().filter(this::isFirstStage).forEach(this::addRow);
    int firstRows = rows.size();
    model.rows.stream().filter(row -> !isFirstStage(row)).forEach(this::addRow);
    Map<Integer, Double> costs = place(model.objective, NONE);
    if (model.call.isPresent()) {
      InvalidModelException.require(
          columns.size() == first && rows.size() == firstRows && entries.isEmpty(),
          "a model with a recourse function can have no second-stage variable, and no random value outside that function");
      costs.put(addStandIn(model.call.get()), model.sense.orient(1));
    }
    copies.forEach(this::tieCopies);
    List<dev.recourse.stochastic.model.Variable> variables = new ArrayList<>();
    for (Column column : columns) {
      double cost = costs.getOrDefault(variables.size(), 0.0);
      variables.add(
          new dev.recourse.stochastic.model.Variable(
              column.name, cost, column.lower, column.upper, column.integer));
    }
    double constant = costs.getOrDefault(NONE, 0.0);
    return new TranslatedModel(
        new CoreModel(model.name, model.sense, constant, variables, rows, first, firstRows),
        entries.distribution(model.blocks),
        model.call.map(Model.Call::function).orElse(""),
        model.call.map(call -> call.plan().stream().map(this::number).toList()).orElse(List.of()));
  }

  /** Adds the rows that make copies equal their original. Copies of the constant are fixed. */
  private void tieCopies(int original, List<Integer> made) {
    for (int copy : original == NONE ? List.<Integer>of() : made) {
      SparseVector terms = SparseVector.EMPTY.with(original, 1).with(copy, -1);
      rows.add(Constraint.equalTo(columns.get(copy).name(), terms, 0));
    }
  }

  /** Adds a placeholder second stage for a recourse function, and returns its cost column. */
  private int addStandIn(Model.Call call) {
    int cost = addColumn("recourse", call.leastCost(), INFINITY, false);
    SparseVector.Builder links = new SparseVector.Builder();
    call.plan().stream()
        .map(this::number)
        .distinct()
        .sorted()
        .forEach(column -> links.add(column, 1));
    links.add(addColumn("plan", -INFINITY, INFINITY, false), -1);
    rows.add(Constraint.equalTo("plan", links.build(), 0));
    for (RandomValue value : call.random()) {
      double mean = entries.add(RandomEntry.rightSide(rows.size()), 0, Map.of(value, 1.0));
      int column = addColumn("random", -INFINITY, INFINITY, false);
      rows.add(Constraint.equalTo("random", SparseVector.EMPTY.with(column, 1), mean));
    }
    return cost;
  }

  private boolean isFirstStage(Model.Row row) {
    return row.terms().keySet().stream()
        .allMatch(term -> term.random() == null && number(term.variable()) < first);
  }

  private void addRow(Model.Row row) {
    Map<Integer, Double> placed = place(row.terms(), rows.size());
    double rightSide = Objects.requireNonNullElse(placed.remove(NONE), 0.0);
    SparseVector.Builder terms = new SparseVector.Builder();
    placed.forEach(terms::add);
    rows.add(new Constraint(row.name(), terms.build(), rightSide, row.below(), row.above()));
  }

  /** Registers a row's random entries, and returns its means by column. Its constant is negated. */
  private Map<Integer, Double> place(Map<Expression.Term, Double> terms, int row) {
    Map<Integer, Cell> cells = new TreeMap<>();
    terms.forEach(
        (term, factor) -> {
          Cell cell = cells.computeIfAbsent(number(term.variable()), unused -> new Cell());
          RandomValue value = term.random();
          if (value == null) {
            cell.certain = factor;
          } else {
            cell.random
                .computeIfAbsent(value.block, unused -> new LinkedHashMap<>())
                .put(value, factor);
          }
        });
    Map<Integer, Double> means = new TreeMap<>();
    cells.forEach(
        (column, cell) -> {
          double sign = column == NONE && row != NONE ? -1 : 1;
          Deque<Map<RandomValue, Double>> parts = new ArrayDeque<>(cell.random.values());
          if (parts.isEmpty() || (row == NONE && column != NONE && column < first)) {
            means.put(column, sign * cell.certain + 0.0);
          } else {
            Map<RandomValue, Double> part = parts.remove();
            part.replaceAll((value, factor) -> sign * factor);
            means.put(column, entries.add(entry(row, column), sign * cell.certain, part));
          }
          for (int index = 0; !parts.isEmpty(); index++) {
            int copy = copy(column, index);
            means.put(copy, entries.add(entry(row, copy), 0, parts.remove()));
          }
        });
    return means;
  }

  private static RandomEntry entry(int row, int column) {
    if (row == NONE) {
      return column == NONE
          ? RandomEntry.constant()
          : RandomEntry.ofColumn(RandomEntry.Kind.COST, column);
    }
    return column == NONE ? RandomEntry.rightSide(row) : RandomEntry.coefficient(row, column);
  }

  private int copy(int column, int index) {
    List<Integer> made = copies.computeIfAbsent(column, unused -> new ArrayList<>());
    if (index == made.size()) {
      Column original = column == NONE ? new Column("one", 1, 1, false) : columns.get(column);
      made.add(addColumn(original.name, original.lower, original.upper, false));
    }
    return made.get(index);
  }

  private int number(@Nullable Variable variable) {
    return variable == null ? NONE : requireNonNull(numbers.get(variable));
  }

  private int addColumn(String name, double lower, double upper, boolean integer) {
    columns.add(new Column(names.claim(name), lower, upper, integer));
    return columns.size() - 1;
  }
}
