package dev.recourse.engine.simplex;

import java.util.Arrays;

/**
 * The basis with sparse LU factors. Steepest-edge weights follow the recurrence of Forrest and
 * Goldfarb (1992). Where they are not known, as in a basis that was handed in, they start at one.
 */
final class SparseBasis extends BasisFactor {
  /**
   * The factors are computed again once the solves since the last time have taken this many times
   * the work of doing so. Updates have by then made a solve about a third slower.
   */
  private static final double SOLVES_PER_FACTORING = 4;

  /** Rounding errors grow with the updates, however quick they are. */
  private static final int MOST_UPDATES = 1000;

  /** In the midst of a solve, a value below this is what rounding left of zero. */
  private static final double SOLVE_NOISE = 1e-14;

  /** The recurrence can cancel a weight to nothing, which would make its row the only choice. */
  private static final double LEAST_WEIGHT = 1e-4;

  private final LuFactor lu = new LuFactor();
  private final LuElimination elimination;
  private final PackedVector scratch = new PackedVector();
  private int[] offered = new int[0];
  private double[] weightByVariable = new double[0];
  private int updates;

  /** The work of the last factorisation, and that of the solves since. */
  private long factoringWork;

  private long solvingWork;

  /** The mean work of the solves of one pivot, when the factors were last replaced. */
  private long pivotWork = Long.MAX_VALUE / Integer.MAX_VALUE;

  SparseBasis(ScaledLp lp) {
    super(lp);
    elimination = new LuElimination(lp, lu);
  }

  @Override
  void factor(boolean[] wanted) {
    reserve();
    Arrays.fill(weightByVariable, 0, lp.variables(), 1);
    for (int place = 0; place < size; place++) {
      weightByVariable[head[place]] = weight[place];
    }
    int count = 0;
    for (int variable = 0, end = lp.variables(); variable < end; variable++) {
      offered[count] = variable;
      count += wanted[variable] ? 1 : 0;
    }
    eliminate(offered, count);
    Arrays.fill(position, 0, lp.variables(), -1);
    size = lp.rows;
    // A rank that no offered variable has is that of a slack which was added.
    for (int rank = 0; rank < size; rank++) {
      head[rank] = lp.columns + lu.rowOfRank[rank];
    }
    for (int k = 0; k < count; k++) {
      int rank = elimination.rankOfVariable[offered[k]];
      if (rank >= 0) {
        head[rank] = offered[k];
      }
    }
    for (int place = 0; place < size; place++) {
      position[head[place]] = place;
      weight[place] = weightByVariable[head[place]];
      lu.link(place, place);
    }
    age = 0;
  }

  /** Pivots there if that is quicker than factoring, which also keeps the weights exact. */
  @Override
  void moveTo(boolean[] wanted) {
    long entering = 0;
    for (int variable = 0, end = lp.variables(); variable < end; variable++) {
      entering += wanted[variable] && position[variable] < 0 ? 1 : 0;
    }
    if (entering * pivotWork <= factoringWork) {
      super.moveTo(wanted);
    } else {
      factor(wanted);
    }
  }

  @Override
  boolean refreshIfSlow() {
    return updates == 0
        || (updates < MOST_UPDATES && solvingWork < SOLVES_PER_FACTORING * factoringWork)
        || refactor();
  }

  @Override
  void matrixReloaded() {
    refactor();
  }

  /** Factors the basis as it stands, and returns whether every variable could keep its position. */
  private boolean refactor() {
    reserve();
    eliminate(head, size);
    int[] ranks = elimination.rankOfVariable;
    boolean regular = true;
    for (int place = 0; place < size; place++) {
      regular &= ranks[head[place]] >= 0;
    }
    if (regular) {
      for (int place = 0; place < size; place++) {
        lu.link(ranks[head[place]], place);
      }
    } else {
      boolean[] wanted = new boolean[lp.variables()];
      for (int place = 0; place < size; place++) {
        wanted[head[place]] = true;
      }
      factor(wanted);
    }
    return regular;
  }

  private void eliminate(int[] variables, int count) {
    pivotWork = updates > 0 ? solvingWork / updates : pivotWork;
    factoringWork = elimination.factor(variables, count);
    lp.work += factoringWork;
    solvingWork = 0;
    updates = 0;
  }

  @Override
  void addNewRows() {
    reserve();
    for (; size < lp.rows; size++) {
      for (int entry = lp.rowStart[size]; entry < lp.rowStart[size + 1]; entry++) {
        int place = position[lp.rowColumn[entry]];
        if (place >= 0) {
          lu.addAtPlace(place, lp.rowValue[entry]);
        }
      }
      lu.solveTransposed(SOLVE_NOISE, scratch);
      lu.addRow(size);
      head[size] = lp.columns + size;
      position[lp.columns + size] = size;
      weight[size] = 1 + scratch.squaredLength();
      updates++;
    }
    countWork();
  }

  @Override
  void addToRightSide(int row, double amount) {
    lu.addAtRow(row, amount);
  }

  @Override
  void solveRightSide(double noise) {
    lu.solve(false, noise, change);
    countWork();
  }

  @Override
  void solveColumn(int variable) {
    addColumnToRightSide(variable, 1);
    lu.solve(true, SOLVE_NOISE, column);
  }

  @Override
  void readRow(int place) {
    lu.addAtPlace(place, 1);
    lu.solveTransposed(SOLVE_NOISE, row);
    weight[place] = row.squaredLength();
    countWork();
  }

  @Override
  void multipliers(double[] cost, double[] target) {
    for (int place = 0; place < size; place++) {
      if (cost[head[place]] != 0) {
        lu.addAtPlace(place, cost[head[place]]);
      }
    }
    lu.solveTransposed(0, scratch);
    Arrays.fill(target, 0, size, 0);
    for (int k = 0; k < scratch.size; k++) {
      target[scratch.index[k]] = scratch.value[k];
    }
    countWork();
  }

  @Override
  void pivot(int place, int entering, double pivot) {
    updateWeights(place, pivot);
    lu.replace(place, pivot);
    exchange(place, entering);
    updates++;
    countWork();
  }

  private void updateWeights(int place, double pivot) {
    for (int k = 0; k < row.size; k++) {
      lu.addAtRow(row.index[k], row.value[k]);
    }
    double[] products = scratch.value;
    lu.solveAt(column, SOLVE_NOISE, products);
    lp.work += 4L * row.size + 10L * column.size;
    double pivotal = weight[place] / (pivot * pivot);
    double twice = 2 / pivot;
    for (int k = 0; k < column.size; k++) {
      int other = column.index[k];
      double entry = column.value[k];
      double updated = weight[other] + entry * (entry * pivotal - twice * products[k]);
      weight[other] = updated > LEAST_WEIGHT ? updated : LEAST_WEIGHT;
    }
    weight[place] = pivotal;
  }

  private void countWork() {
    solvingWork += lu.solver.work;
    lp.work += lu.solver.work;
    lu.solver.work = 0;
  }

  @Override
  void reserve() {
    super.reserve();
    scratch.reserve(lp.rows);
    if (offered.length <= lp.variables()) {
      offered = new int[2 * lp.variables() + 1];
      weightByVariable = new double[offered.length];
    }
  }
}
