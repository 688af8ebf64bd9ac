package dev.recourse.stochastic.model;

import dev.recourse.engine.lp.SparseVector;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The rows that alone keep a recourse from falling into blocks, as ramps tie the hours of a day
 * together. They are inequalities that have nothing random and no first-stage variable. Without
 * them the recourse is a relaxation whose cuts by block are sparse, and often nearly exact.
 */
public final class CouplingRows {
  private CouplingRows() {}

  /** Returns the second-stage rows that are of this kind, by their numbers in the model. */
  private static BitSet candidates(TwoStageModel model) {
    CoreModel core = model.core();
    FixedParts fixed = new FixedParts(model);
    BitSet rows = new BitSet();
    for (int row = core.firstConstraints(); row < core.constraints().size(); row++) {
      Constraint own = core.constraints().get(row);
      rows.set(
          row,
          fixed.isFixed(row)
              && own.below() + own.above() > 0
              && own.terms().size() > 1
              && own.terms().index(0) >= core.firstVariables());
    }
    return rows;
  }

  /**
   * Returns how many blocks the recourse has without all such rows. They count only if each has a
   * random demand of its own, since otherwise the rows are what carries the cost, as in a path.
   */
  public static int blocksWithout(TwoStageModel model) {
    RecourseBlocks blocks = new RecourseBlocks(without(model, candidates(model)));
    int[] ofRow = blocks.ofRows(blocks.count());
    long withDemand =
        model.distribution().entries().stream()
            .filter(entry -> entry.kind() == RandomEntry.Kind.RIGHT_SIDE)
            .mapToInt(entry -> ofRow[entry.row() - model.core().firstConstraints()])
            .distinct()
            .count();
    return withDemand == blocks.count() ? blocks.count() : 1;
  }

  /** Returns the relaxation with so many blocks, of which it must be able to have that many. */
  public static Relaxation relaxed(TwoStageModel model, int blocks) {
    CoreModel core = model.core();
    BitSet dropped = candidates(model);
    RecourseBlocks finest = new RecourseBlocks(without(model, dropped));
    int[] ofColumn = finest.ofColumns(blocks);
    int[] ofRow = finest.ofRows(blocks);
    for (int row : dropped.stream().toArray()) {
      SparseVector terms = core.constraints().get(row).terms();
      int[] met =
          IntStream.range(0, terms.size())
              .map(entry -> ofColumn[terms.index(entry) - core.firstVariables()])
              .distinct()
              .toArray();
      if (met.length == 1) {
        dropped.clear(row);
        ofRow[row - core.firstConstraints()] = met[0];
      }
    }
    return new Relaxation(without(model, dropped), ofRow, ofColumn);
  }

  /** A model, and the block of each of its second-stage rows and variables. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Relaxation(TwoStageModel model, int[] ofRow, int[] ofColumn) {}

  /** A row that goes is left empty, so that the others keep their numbers. */
  private static TwoStageModel without(TwoStageModel model, BitSet dropped) {
    CoreModel core = model.core();
    List<Constraint> rows = new ArrayList<>(core.constraints());
    dropped.stream()
        .forEach(
            row -> rows.set(row, Constraint.atMost(rows.get(row).name(), SparseVector.EMPTY, 1)));
    return new TwoStageModel(
        core.with(core.constant(), core.variables(), rows), model.distribution());
  }
}
