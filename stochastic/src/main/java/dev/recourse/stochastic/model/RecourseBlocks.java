package dev.recourse.stochastic.model;

import dev.recourse.engine.lp.SparseVector;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The independent blocks of a recourse, such as its items or its hours. No row has second-stage
 * variables of two blocks, in any scenario, so the recourse cost is a sum over the blocks.
 *
 * <p>Only blocks that depend on the first stage are counted. The others join the first.
 */
public final class RecourseBlocks {
  /** By second-stage row and then by second-stage variable: a member of the same block. */
  private final int[] parent;

  private final int rows;

  /** The number of each block, at the member that stands for it. */
  private final int[] number;

  private int count;
  private final List<BitSet> links = new ArrayList<>();
  private final boolean allLinked;

  public RecourseBlocks(TwoStageModel model) {
    CoreModel core = model.core();
    rows = core.constraints().size() - core.firstConstraints();
    parent = IntStream.range(0, rows + core.variables().size() - core.firstVariables()).toArray();
    BitSet linked = new BitSet();
    for (int row = 0; row < rows; row++) {
      SparseVector terms = core.constraints().get(core.firstConstraints() + row).terms();
      for (int entry = 0; entry < terms.size(); entry++) {
        join(row, terms.index(entry) - core.firstVariables(), linked);
      }
    }
    for (RandomEntry entry : model.distribution().entries()) {
      if (entry.kind() == RandomEntry.Kind.COEFFICIENT) {
        join(entry.row() - core.firstConstraints(), entry.column() - core.firstVariables(), linked);
      }
    }
    BitSet linkedBlocks = new BitSet();
    // A row stands for its block only if it has no second-stage variable, and so no cost.
    linked.stream().map(this::root).filter(root -> root >= rows).forEach(linkedBlocks::set);
    number = new int[parent.length];
    linkedBlocks.stream().forEach(root -> number[root] = count++);
    allLinked =
        IntStream.range(rows, parent.length).allMatch(column -> linkedBlocks.get(root(column)))
            && !model.distribution().entries().contains(RandomEntry.constant());
    linkedBlocks.stream().forEach(root -> links.add(new BitSet()));
    for (int row = linked.nextSetBit(0); row >= 0; row = linked.nextSetBit(row + 1)) {
      SparseVector terms = core.constraints().get(core.firstConstraints() + row).terms();
      for (int entry = 0;
          entry < terms.size() && terms.index(entry) < core.firstVariables();
          entry++) {
        addLink(row, terms.index(entry));
      }
    }
    for (RandomEntry entry : model.distribution().entries()) {
      if (entry.kind() == RandomEntry.Kind.COEFFICIENT && entry.column() < core.firstVariables()) {
        addLink(entry.row() - core.firstConstraints(), entry.column());
      }
    }
  }

  public int count() {
    return count;
  }

  /**
   * Returns the block of each second-stage row, with neighbours merged into {@code most} blocks.
   */
  public int[] ofRows(int most) {
    return merged(0, rows, most);
  }

  /** Returns the same for each second-stage variable. */
  public int[] ofColumns(int most) {
    return merged(rows, parent.length, most);
  }

  /** Returns the first-stage variables that a block depends on. */
  public int[] links(int block) {
    return links.get(block).stream().toArray();
  }

  /**
   * Returns whether the first block is a block like any other, with no further cost joined to it.
   */
  public boolean areAllLinked() {
    return allLinked;
  }

  private void addLink(int row, int variable) {
    if (root(row) >= rows) {
      links.get(number[root(row)]).set(variable);
    }
  }

  private int[] merged(int first, int end, int most) {
    return IntStream.range(first, end)
        .map(member -> (int) ((long) number[root(member)] * most / Math.max(1, count)))
        .toArray();
  }

  private void join(int row, int column, BitSet linked) {
    if (column < 0) {
      linked.set(row);
    } else {
      int first = root(row);
      int second = root(rows + column);
      parent[Math.min(first, second)] = Math.max(first, second);
    }
  }

  private int root(int member) {
    int root = member;
    while (parent[root] != root) {
      parent[root] = parent[parent[root]];
      root = parent[root];
    }
    return root;
  }
}
