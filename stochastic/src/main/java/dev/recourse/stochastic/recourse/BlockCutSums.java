package dev.recourse.stochastic.recourse;

import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.task.SliceResult;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sums the cut of each independent block over scenarios. The blocks are solved as one LP, in which
 * each has its own columns for its value, and its own rows for its slope.
 */
final class BlockCutSums {
  /** The block of each row and of each column. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared, and is read in the inner loop.
  record Partition(int count, int[] ofRow, int[] ofColumn) {}

  private final SecondStageLp stage;
  private final Partition partition;
  private final double[] values;
  private final List<SubgradientSum> slopes;

  /** The summed duals of the rows in which T is the same in all scenarios. */
  private final double[] duals;

  BlockCutSums(SecondStageLp stage, Partition partition) {
    this.stage = stage;
    this.partition = partition;
    values = new double[partition.count];
    slopes = Stream.generate(() -> new SubgradientSum(stage)).limit(partition.count).toList();
    duals = new double[stage.technology.rows()];
  }

  /** Adds {@code weight} times the optimum that the solver holds for the loaded scenario. */
  void add(LpSolver solver, double weight) {
    values[0] += weight * stage.constant();
    for (int column = 0; column < partition.ofColumn.length; column++) {
      double cost = stage.lp.cost(column);
      if (cost != 0) {
        values[partition.ofColumn[column]] += weight * cost * solver.value(column);
      }
    }
    for (int row : stage.linkedRows) {
      if (stage.randomTechnology[row]) {
        slopes.get(partition.ofRow[row]).addRow(row, weight * solver.dual(row));
      } else {
        duals[row] += weight * solver.dual(row);
      }
    }
  }

  /**
   * Returns whether the terms from {@code first} on, which are on second-stage columns, are in one
   * block.
   */
  boolean isWithinOneBlock(SparseVector terms, int first) {
    return IntStream.range(0, terms.size())
            .filter(entry -> terms.index(entry) >= first)
            .map(entry -> partition.ofColumn[terms.index(entry) - first])
            .distinct()
            .count()
        == 1;
  }

  /** Returns the slope of the block that a column is in. */
  SubgradientSum slopeOf(int column) {
    return slopes.get(partition.ofColumn[column]);
  }

  /** Returns the cuts. Nothing may be added after that. */
  List<SliceResult.Value> cuts() {
    for (int row : stage.linkedRows) {
      slopes.get(partition.ofRow[row]).addRow(row, duals[row]);
    }
    return IntStream.range(0, values.length)
        .mapToObj(
            block ->
                new SliceResult.Value(
                    values[block], slopes.get(block).sum(), OptionalDouble.empty()))
        .toList();
  }
}
