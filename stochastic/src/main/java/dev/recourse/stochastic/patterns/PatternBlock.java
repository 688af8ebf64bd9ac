package dev.recourse.stochastic.patterns;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.RecourseBlocks;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.symmetry.InterchangeableItems;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * An independent block of the recourse.
 *
 * @param links in the order of the bits of its patterns
 * @param table shared with the blocks that are interchangeable with it
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record PatternBlock(int number, int[] links, PatternTable table) {

  /** Returns the blocks of a model. Their tables rule out what the first stage's rows do. */
  static List<PatternBlock> of(TwoStageModel model, List<InterchangeableItems> symmetries) {
    RecourseBlocks parts = new RecourseBlocks(model);
    List<PatternBlock> blocks = new ArrayList<>();
    for (int block = 0; block < parts.count(); block++) {
      int number = block;
      int[] links = parts.links(block);
      blocks.add(
          blocks.stream()
              .filter(earlier -> earlier.number > 0 || parts.areAllLinked())
              .flatMap(earlier -> earlier.twin(number, links, symmetries).stream())
              .findFirst()
              .orElseGet(() -> fresh(model.core(), number, links)));
    }
    return blocks;
  }

  /** Returns the values at its links. */
  double[] own(IntToDoubleFunction values) {
    return Arrays.stream(links).mapToDouble(values).toArray();
  }

  /** Returns whether all the terms are on its links. */
  boolean holds(SparseVector terms) {
    return SparseVector.of(own(terms::at)).size() == terms.size();
  }

  private Optional<PatternBlock> twin(
      int other, int[] otherLinks, List<InterchangeableItems> symmetries) {
    return symmetries.stream()
        .flatMap(items -> items.exchanged(links, otherLinks).stream())
        .findFirst()
        .map(image -> new PatternBlock(other, image, table));
  }

  private static PatternBlock fresh(CoreModel core, int number, int[] links) {
    PatternBlock block = new PatternBlock(number, links, new PatternTable(links.length));
    for (Constraint row : core.constraints().subList(0, core.firstConstraints())) {
      if (block.holds(row.terms())) {
        if (Double.isFinite(row.above())) {
          block.table.forbidAbove(0, -row.upperAt(row.rightSide()), block.own(row.terms()::at));
        }
        if (Double.isFinite(row.below())) {
          block.table.forbidAbove(
              0, row.lowerAt(row.rightSide()), block.own(link -> -row.terms().at(link)));
        }
      }
    }
    return block;
  }
}
