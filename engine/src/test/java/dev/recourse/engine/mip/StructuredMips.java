package dev.recourse.engine.mip;

import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.SparseVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;

/** Seeded small models with set-ups, flows and conflicts. Their first columns are the integers. */
public final class StructuredMips {
  public static final int INTEGERS = 5;
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private StructuredMips() {}

  public static BitSet integers() {
    BitSet integers = new BitSet();
    integers.set(0, INTEGERS);
    return integers;
  }

  /** Returns a model of one of four kinds, in turn as the trial's number rises. */
  public static LpModel create(Random random, int trial) {
    return switch (trial % 4) {
      case 0 -> lotSizing(random);
      case 1 -> network(random);
      case 2 -> logical(random);
      default -> RandomMips.create(random, INTEGERS);
    };
  }

  /** Returns every choice of whole values within the bounds of the integer columns. */
  public static List<double[]> assignments(LpModel model) {
    List<double[]> all = new ArrayList<>();
    RandomMips.optimum(
        model,
        INTEGERS,
        point -> {
          all.add(Arrays.copyOf(point, INTEGERS));
          return false;
        });
    return all;
  }

  /** Returns the LP's least cost with the integer columns at these values, or infinity. */
  public static double leastCost(LpSolver lp, double[] assignment) {
    for (int column = 0; column < INTEGERS; column++) {
      lp.model().setColumnBounds(column, assignment[column], assignment[column]);
    }
    return switch (lp.solve()) {
      case INFEASIBLE -> INFINITY;
      case UNBOUNDED -> -INFINITY;
      default -> lp.objective();
    };
  }

  /** Adds a row whose terms are given as a column, its coefficient, the next column, and so on. */
  public static int addRow(LpModel model, double lower, double upper, double... terms) {
    int row = model.addRow(SparseVector.EMPTY, lower, upper);
    for (int place = 0; place < terms.length; place += 2) {
      model.setCoefficient(row, (int) terms[place], terms[place + 1]);
    }
    return row;
  }

  private static LpModel withSetUps(Random random) {
    LpModel model = new LpModel();
    for (int column = 0; column < INTEGERS; column++) {
      model.addColumn(random.nextInt(10, 60), 0, random.nextInt(8) == 0 ? 2 : 1);
    }
    return model;
  }

  /**
   * Adds a flow that needs a set-up, with a capacity that may be a big M, and perhaps a minimum.
   */
  private static int addFlow(LpModel model, Random random, int setUp) {
    int flow = model.addColumn(random.nextInt(3), 0, random.nextInt(4) == 0 ? 11.5 : INFINITY);
    double capacity = random.nextInt(5) == 0 ? 1e9 : random.nextDouble(4, 30);
    addRow(model, -INFINITY, random.nextInt(8) == 0 ? 1 : 0, flow, 1, setUp, -capacity);
    if (random.nextInt(4) == 0) {
      addRow(model, 0, INFINITY, flow, 1, setUp, -random.nextInt(1, 5));
    }
    return flow;
  }

  private static LpModel lotSizing(Random random) {
    LpModel model = withSetUps(random);
    boolean backlog = random.nextBoolean();
    int stock = model.addColumn(9, 0, 2);
    int late = model.addColumn(0, 0, 0);
    for (int period = 0; period < INTEGERS; period++) {
      double demand = random.nextInt(100) / 10.0;
      int make = addFlow(model, random, period);
      int row = addRow(model, demand, demand, make, 1, stock, period % 2 == 0 ? 1 : 0.9, late, -1);
      stock = model.addColumn(1, random.nextInt(6) == 0 ? 1 : 0, INFINITY);
      late = model.addColumn(period == INTEGERS - 1 ? 30 : 3, 0, backlog ? INFINITY : 0);
      model.setCoefficient(row, stock, -1);
      model.setCoefficient(row, late, 1);
    }
    return model;
  }

  private static LpModel network(Random random) {
    LpModel model = withSetUps(random);
    int nodes = 3;
    for (int node = 0; node < nodes; node++) {
      double demand = node == 0 ? -random.nextInt(15, 40) : random.nextDouble(2, 14);
      int shortage = model.addColumn(40, 0, INFINITY);
      addRow(model, demand, node == 0 || random.nextBoolean() ? INFINITY : demand, shortage, 1);
    }
    for (int arc = 0; arc < INTEGERS + 2; arc++) {
      int flow = addFlow(model, random, arc % INTEGERS);
      int head = 1 + random.nextInt(nodes - 1);
      model.setCoefficient(head, flow, 1);
      model.setCoefficient(random.nextInt(3) == 0 ? nodes - head : 0, flow, -1);
    }
    return model;
  }

  /** Returns conflicts between literals, some of them through a continuous column or repeated. */
  private static LpModel logical(Random random) {
    LpModel model = new LpModel();
    for (int column = 0; column < INTEGERS; column++) {
      model.addColumn(-random.nextInt(5, 12), 0, 1);
    }
    for (int rows = random.nextInt(4, 11); rows > 0; rows--) {
      int first = random.nextInt(INTEGERS);
      int second = (first + random.nextInt(1, INTEGERS)) % INTEGERS;
      switch (random.nextInt(8)) {
        case 0 -> addRow(model, 0.1, INFINITY, first, 0.3, second, 0.1);
        case 1 -> addRow(model, -INFINITY, 0, first, 1, second, -1);
        case 2 -> {
          int link = model.addColumn(-1, 0, INFINITY);
          addRow(model, 0, INFINITY, link, 1, first, -3);
          addRow(model, -INFINITY, 1e9 + 2.5, link, 1, second, 1e9);
          addRow(model, -INFINITY, 7, link, 1, first, 1);
        }
        case 3 -> addRow(model, -9, random.nextInt(4) == 0 ? -1 : 9, first, -6, second, -6);
        default -> addRow(model, -INFINITY, 1, first, 1, second, 1);
      }
    }
    return model;
  }
}
