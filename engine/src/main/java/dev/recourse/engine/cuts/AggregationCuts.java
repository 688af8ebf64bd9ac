package dev.recourse.engine.cuts;

import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.tree.Cut;
import java.util.ArrayList;
import java.util.List;

/**
 * MIR, flow-cover and flow-path cuts from sums of rows (Marchand and Wolsey, 2001). A sum starts
 * from one tight row. While it gives no cut, a continuous column that is far from its simple and
 * variable bounds is eliminated by the row that is closest to tight.
 *
 * <p>Sums that start from the model's own rows use only those. Later rows, such as Benders cuts,
 * are dense, so their sums are shorter and have an effort of their own.
 */
public final class AggregationCuts {
  /** Longer sums of own rows than this rarely give a cut that a shorter one misses. */
  private static final int MOST_OWN_ROWS = 8;

  private static final int MOST_LATER_ROWS = 3;

  /** A path of equations is cheap to follow, and spans the periods that one lot can serve. */
  private static final int MOST_PATH_ROWS = 16;

  /** The terms that a round may read in sums of own rows, which is about a tenth of a second. */
  private static final long OWN_EFFORT = 500_000;

  private static final long LATER_EFFORT = 200_000;

  /** Rows whose weights differ by more than this lose each other's digits. */
  private static final double LARGEST_WEIGHT = 1e6;

  private final SeparationProblem problem;
  private final LpModel model;
  private final VariableBounds bounds;
  private final int ownRows;
  private final RowCombination sum;
  private final MixedKnapsack knapsack;
  private final List<FlowPathCuts> paths;
  private final EliminationRows eliminations;
  private final List<Cut> cuts = new ArrayList<>();
  private long effort;

  private AggregationCuts(SeparationProblem problem, VariableBounds bounds, int ownRows) {
    this.problem = problem;
    this.bounds = bounds;
    this.ownRows = ownRows;
    model = problem.model;
    sum = new RowCombination(problem);
    knapsack = new MixedKnapsack(problem, bounds);
    paths = List.of(new FlowPathCuts(problem, bounds, 1), new FlowPathCuts(problem, bounds, -1));
    eliminations = new EliminationRows(problem, bounds);
  }

  /**
   * Returns the cuts that are found within a bounded effort.
   *
   * @param round varies the first row, so that the rounds together reach all of a large model
   */
  static List<Cut> at(SeparationProblem problem, VariableBounds bounds, int ownRows, int round) {
    AggregationCuts separator = new AggregationCuts(problem, bounds, ownRows);
    separator.startFrom(0, ownRows, round, OWN_EFFORT);
    separator.startFrom(ownRows, problem.model.rows(), round, LATER_EFFORT);
    return separator.cuts;
  }

  /** Returns the cuts from a model that has no cuts among its rows. */
  public static List<Cut> fromOwnRows(SeparationProblem problem, int round) {
    int rows = problem.model.rows();
    return at(
        problem, new VariableBounds(problem, VariableBounds.inRows(problem, rows)), rows, round);
  }

  private void startFrom(int first, int end, int round, long allowed) {
    // Multiples of the golden ratio spread evenly, however many rounds there are.
    int offset = (int) ((end - first) * (round * (Math.sqrt(5) - 1) / 2 % 1));
    effort = 0;
    for (int step = 0; step < end - first && effort < allowed; step++) {
      int row = first + (offset + step) % (end - first);
      if (problem.room(problem.columns + row) == 0 && !eliminations.isVariableBound(row)) {
        grow(row);
        if (row < ownRows && model.rowLower(row) == model.rowUpper(row)) {
          followPaths(row);
        }
      }
    }
  }

  /** Adds rows to one row until their sum gives a cut. */
  private void grow(int row) {
    boolean isOwn = row < ownRows;
    start(row);
    for (int rows = 1; ; rows++) {
      boolean found = separatePaths();
      if (separateKnapsacks() || found || rows == (isOwn ? MOST_OWN_ROWS : MOST_LATER_ROWS)) {
        return;
      }
      if (eliminate(0, -1, isOwn ? ownRows : model.rows()) < 0) {
        return;
      }
    }
  }

  /** Follows the two best ways out of an equation, each time on from the row that came last. */
  private void followPaths(int row) {
    int avoided = -1;
    for (int way = 0; way < 2; way++) {
      start(row);
      separatePaths();
      int firstTerm = 0;
      for (int rows = 1; rows < MOST_PATH_ROWS; rows++) {
        int terms = sum.terms();
        int column = eliminate(firstTerm, avoided, ownRows);
        if (column < 0) {
          break;
        }
        avoided = rows == 1 ? column : avoided;
        firstTerm = terms;
        separatePaths();
      }
    }
  }

  private void start(int row) {
    sum.clear();
    sum.addRow(row, 1);
    paths.forEach(FlowPathCuts::clear);
  }

  private boolean separatePaths() {
    effort += sum.terms();
    int before = cuts.size();
    for (FlowPathCuts path : paths) {
      path.extend(sum).ifPresent(this::keep);
    }
    return cuts.size() > before;
  }

  private boolean separateKnapsacks() {
    int before = cuts.size();
    for (int sign = -1; sign <= 1; sign += 2) {
      effort += sum.terms();
      if (knapsack.load(sum, sign)) {
        effort += 2L * knapsack.items;
        ComplementedMir.of(knapsack).ifPresent(this::keep);
        LiftedFlowCover.of(knapsack).ifPresent(this::keep);
      }
    }
    return cuts.size() > before;
  }

  private void keep(Cut cut) {
    // A cut is built by passes over a bit set of all columns.
    effort += 2L * cut.terms().size() + problem.columns / 1000;
    cuts.add(cut);
  }

  /**
   * Adds one of the first {@code rows} rows, so that the column farthest from its bounds cancels.
   * Returns that column, or −1 if there is none.
   *
   * @param firstTerm the first term of the sum that may be eliminated
   * @param avoided a column that may not, or −1
   */
  private int eliminate(int firstTerm, int avoided, int rows) {
    int bestColumn = -1;
    int bestRow = -1;
    double bestWeight = 0;
    double bestGain = 0;
    for (int term = firstTerm; term < sum.terms(); term++) {
      int column = sum.variable(term);
      double coefficient = sum.coefficient(column);
      int[] candidates = eliminations.of(column);
      if (coefficient == 0 || column == avoided || candidates.length == 0) {
        continue;
      }
      double distance = Math.abs(coefficient) * Math.min(bounds.room(column), Double.MAX_VALUE);
      for (int place = 0; place < candidates.length && distance > bestGain; place++) {
        int row = candidates[place];
        if (row < rows && !sum.hasRow(row)) {
          effort++;
          double weight = -coefficient / model.coefficient(row, column);
          double gain = distance - Math.abs(weight) * problem.room(problem.columns + row);
          if (gain > bestGain
              && Math.max(Math.abs(weight), 1 / Math.abs(weight)) <= LARGEST_WEIGHT) {
            bestColumn = column;
            bestRow = row;
            bestWeight = weight;
            bestGain = gain;
          }
        }
      }
    }
    if (bestRow >= 0) {
      sum.addRow(bestRow, bestWeight);
    }
    return bestColumn;
  }
}
