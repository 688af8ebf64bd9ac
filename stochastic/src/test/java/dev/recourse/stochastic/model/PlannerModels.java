package dev.recourse.stochastic.model;

import dev.recourse.engine.lp.SparseVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Tiny seeded models of the kinds that planners write. Their first stages can be enumerated. */
public final class PlannerModels {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Random random;
  private final int scenarios;
  private final List<Variable> variables = new ArrayList<>();
  private final List<Constraint> rows = new ArrayList<>();
  private final Map<RandomEntry, double[]> draws = new LinkedHashMap<>();
  private int firstVariables;
  private int firstRows;

  private PlannerModels(Random random, int scenarios) {
    this.random = random;
    this.scenarios = scenarios;
  }

  /** Whole people on two-hour shifts cover a random need, with help from an agency. */
  public static TwoStageModel roster(Random random, int scenarios, boolean wholeAgency) {
    PlannerModels model = new PlannerModels(random, scenarios);
    int hours = 3;
    for (int hour = 0; hour < hours; hour++) {
      model.column(random.nextInt(8, 14), 2, true);
    }
    model.endFirstStage();
    for (int hour = 0; hour < hours; hour++) {
      int agency = model.column(random.nextInt(7, 12), 2, wholeAgency);
      int unmet = model.column(random.nextInt(12, 30), INFINITY, false);
      double sign = random.nextBoolean() ? 1 : -1;
      double step = sign * (1 + random.nextInt(2) / 2.0);
      SparseVector terms =
          terms(
              hour,
              step,
              (hour + 1) % hours,
              step * random.nextInt(1, 3),
              agency,
              step,
              unmet,
              sign);
      model.draw(RandomEntry.rightSide(model.rows.size()), () -> sign * random.nextDouble(0, 6));
      model.rows.add(
          sign > 0 ? Constraint.atLeast("", terms, 2.5) : Constraint.atMost("", terms, -2.5));
    }
    return model.build();
  }

  /** Units are committed by the hour, and then meet a random load within their ramps. */
  public static TwoStageModel commitment(Random random, int scenarios, int units, int hours) {
    PlannerModels model = new PlannerModels(random, scenarios);
    for (int on = 0; on < units * hours; on++) {
      model.column(random.nextInt(20, 60), 1, true);
    }
    model.endFirstStage();
    SparseVector[] loads = new SparseVector[hours];
    Arrays.fill(loads, SparseVector.EMPTY);
    for (int unit = 0; unit < units; unit++) {
      double most = random.nextDouble(8, 30);
      double ramp = most * random.nextDouble(0.35, 0.7);
      double fuel = random.nextDouble(1, 5);
      for (int hour = 0; hour < hours; hour++) {
        int make = model.column(fuel, INFINITY, false);
        loads[hour] = loads[hour].with(make, 1);
        model.rows.add(Constraint.atMost("", terms(unit * hours + hour, -most, make, 1), 0));
        model.rows.add(Constraint.atLeast("", terms(unit * hours + hour, -0.3 * most, make, 1), 0));
        if (hour > 0) {
          model.rows.add(Constraint.atMost("", terms(make - 1, -1, make, 1), ramp));
          model.rows.add(Constraint.atMost("", terms(make - 1, 1, make, -1), ramp));
        }
      }
    }
    for (SparseVector load : loads) {
      double mean = units * random.nextDouble(2, 14);
      model.draw(
          RandomEntry.rightSide(model.rows.size()), () -> mean * random.nextDouble(0.8, 1.2));
      model.rows.add(
          Constraint.equalTo(
              "",
              load.with(model.column(40, INFINITY, false), 1)
                  .with(model.column(2, INFINITY, false), -1),
              mean));
    }
    return model.build();
  }

  /**
   * Goods flow from plants through depots to customers. In some models a flow earns money, a depot
   * has a supply of its own, or a cost is negative in some scenarios, so that a surplus can pay.
   */
  public static TwoStageModel echelons(Random random, int scenarios, int customers) {
    PlannerModels model = new PlannerModels(random, scenarios);
    int flaw = random.nextInt(8);
    int plants = 2;
    int depots = 3;
    for (int site = 0; site < plants + depots; site++) {
      model.column(random.nextInt(10, 50), 1, true);
    }
    model.endFirstStage();
    SparseVector[] made = new SparseVector[plants];
    Arrays.setAll(made, plant -> terms(plant, -random.nextInt(20, 60)));
    SparseVector[] received = new SparseVector[customers];
    Arrays.fill(received, SparseVector.EMPTY);
    for (int depot = 0; depot < depots; depot++) {
      SparseVector held = terms(plants + depot, -random.nextInt(15, 50));
      SparseVector passed = SparseVector.EMPTY;
      for (int plant = 0; plant < plants; plant++) {
        int flow = model.column(flaw == 0 && plant == 0 ? -7 : random.nextInt(3), INFINITY, false);
        if (flaw == 1 && plant == 0) {
          model.draw(
              RandomEntry.ofColumn(RandomEntry.Kind.COST, flow), () -> random.nextInt(-8, 4));
        }
        made[plant] = made[plant].with(flow, 1);
        held = held.with(flow, 1);
        passed = passed.with(flow, flaw == 2 ? 0.8 : 1);
      }
      for (int customer = 0; customer < received.length; customer++) {
        int flow = model.column(random.nextInt(1, 6), INFINITY, false);
        received[customer] = received[customer].with(flow, 1);
        passed = passed.with(flow, -1);
      }
      model.rows.add(Constraint.atMost("", held, 0));
      model.rows.add(Constraint.equalTo("", passed, flaw == 3 && depot == 0 ? -20 : 0));
    }
    Arrays.stream(made).forEach(row -> model.rows.add(Constraint.atMost("", row, 0)));
    for (SparseVector row : received) {
      model.draw(RandomEntry.rightSide(model.rows.size()), () -> random.nextDouble(2, 12));
      model.rows.add(Constraint.atLeast("", row.with(model.column(20, INFINITY, false), 1), 5));
    }
    return model.build();
  }

  /**
   * Cases go into rooms, which then run overtime up to a limit.
   *
   * @param alike how many of the rooms are identical. The others differ in one scenario's number.
   */
  public static TwoStageModel rooms(Random random, int scenarios, int cases, int rooms, int alike) {
    PlannerModels model = new PlannerModels(random, scenarios);
    double opening = random.nextInt(5, 40);
    for (int room = 0; room < rooms; room++) {
      int open = model.column(opening, 1, true);
      for (int each = 0; each < cases; each++) {
        model.rows.add(Constraint.atMost("", terms(open, -1, model.column(0, 1, true), 1), 0));
      }
    }
    double[][] minutes = new double[cases][];
    for (int each = 0; each < cases; each++) {
      SparseVector once = SparseVector.EMPTY;
      for (int room = 0; room < rooms; room++) {
        once = once.with(room * (cases + 1) + 1 + each, 1);
      }
      model.rows.add(Constraint.equalTo("", once, 1));
      minutes[each] = random.doubles(scenarios, 1, 8).toArray();
    }
    model.endFirstStage();
    double longest = random.nextBoolean() ? INFINITY : random.nextInt(1, 8);
    for (int room = 0; room < rooms; room++) {
      for (int each = 0; each < cases; each++) {
        double[] own = minutes[each].clone();
        own[scenarios - 1] -= room >= alike && each == 0 ? 0.1 * room : 0;
        model.draws.put(
            RandomEntry.coefficient(model.rows.size(), room * (cases + 1) + 1 + each), own);
      }
      model.rows.add(
          Constraint.atMost(
              "", terms(room * (cases + 1), -9, model.column(6, longest, false), -1), 0));
    }
    return model.build();
  }

  /** Set-ups and quantities are fixed, and then stock is held or demand is late. */
  public static TwoStageModel lots(Random random, int scenarios, int items, int periods) {
    PlannerModels model = new PlannerModels(random, scenarios);
    for (int lot = 0; lot < items * periods; lot++) {
      int make = model.column(0, INFINITY, false);
      model.rows.add(
          Constraint.atMost(
              "", terms(make, 1, model.column(random.nextInt(10, 40), 1, true), -100), 0));
    }
    model.endFirstStage();
    for (int lot = 0; lot < items * periods; lot++) {
      int stock = model.column(1, INFINITY, false);
      SparseVector terms = terms(2 * lot, 1, stock, -1, model.column(5, INFINITY, false), 1);
      model.draw(RandomEntry.rightSide(model.rows.size()), () -> random.nextDouble(6, 12));
      model.rows.add(
          Constraint.equalTo(
              "", lot % periods == 0 ? terms : terms.with(stock - 2, 1).with(stock - 1, -1), 0));
    }
    return model.build();
  }

  /** Returns every first stage of a model whose first-stage variables are bounded integers. */
  public static List<double[]> firstStages(TwoStageModel model) {
    List<double[]> all = List.of(new double[0]);
    for (Variable variable : model.core().variables().subList(0, model.core().firstVariables())) {
      List<double[]> longer = new ArrayList<>();
      for (double[] start : all) {
        for (double value = variable.least(); value <= variable.most(); value++) {
          longer.add(DoubleStream.concat(Arrays.stream(start), DoubleStream.of(value)).toArray());
        }
      }
      all = longer;
    }
    return all;
  }

  private static SparseVector terms(double... columnsAndValues) {
    SparseVector terms = SparseVector.EMPTY;
    for (int place = 0; place < columnsAndValues.length; place += 2) {
      terms = terms.with((int) columnsAndValues[place], columnsAndValues[place + 1]);
    }
    return terms;
  }

  private int column(double cost, double upper, boolean integer) {
    variables.add(new Variable("v" + variables.size(), cost, 0, upper, integer));
    return variables.size() - 1;
  }

  private void endFirstStage() {
    firstVariables = variables.size();
    firstRows = rows.size();
  }

  private void draw(RandomEntry entry, DoubleSupplier values) {
    draws.put(entry, DoubleStream.generate(values).limit(scenarios).toArray());
  }

  private TwoStageModel build() {
    double[] weights = random.doubles(scenarios, 1, 2).toArray();
    double total = Arrays.stream(weights).sum();
    List<Outcome> outcomes =
        IntStream.range(0, scenarios)
            .mapToObj(
                scenario ->
                    new Outcome(
                        weights[scenario] / total,
                        IntStream.range(0, draws.size()).toArray(),
                        draws.values().stream().mapToDouble(values -> values[scenario]).toArray()))
            .toList();
    return new TwoStageModel(
        new CoreModel("planner", Sense.MIN, 3, variables, rows, firstVariables, firstRows),
        new Distribution(List.copyOf(draws.keySet()), List.of(outcomes)));
  }
}
